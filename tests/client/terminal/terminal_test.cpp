#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <thread>

#include "client/gearbox.hpp"
#include "client/mock_server.hpp"
#include "tranca/client/disk/file.hpp"
#include "tranca/client/output/progress.hpp"

namespace tranca::test {
namespace {

class OnATerminal : public Gearbox {
 protected:
  /// What a shell command writes to a pseudo-terminal that is both its output streams.
  static std::string shown(const User& user, const std::string& script) {
    const client::File screen(::posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), "a pseudo-terminal");
    EXPECT_EQ(::unlockpt(screen.descriptor()), 0);
    const std::string device = ::ptsname(screen.descriptor());
    Process(inShell(user, "exec >" + device + " 2>&1; " + script)).wait();
    std::string text;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = ::read(screen.descriptor(), buffer.data(), buffer.size())) > 0;)
      text.append(buffer.data(), static_cast<std::size_t>(size));
    return text;
  }
};

TEST_F(OnATerminal, ColourIsUsedUnlessItIsUnwanted) {
  draft(ana, shaft, "saved");
  ana.write(bolt, "edited");
  EXPECT_THAT(shown(ana, "tranca status"),
              AllOf(HasSubstr("\x1b[31m  edited"), HasSubstr("\x1b[32m  saved")));
  EXPECT_THAT(shown(ana, "tranca checkout absent | cat"), HasSubstr("\x1b[31mtranca: "));
  for (const char* script :
       {"NO_COLOR=1 tranca status", "TERM=dumb tranca status", "tranca status | cat", "tranca status --json",
        "NO_COLOR=1 tranca checkout edited", "tranca checkout edited 2>&1 | cat"}) {
    EXPECT_THAT(shown(ana, script), AllOf(HasSubstr("edited"), Not(HasSubstr("\x1b")))) << script;
  }
}

TEST_F(OnATerminal, ASlowTransferShowsABarAndTakesItAwayButNotInAPipe) {
  const MockServer slow(site.server().url(), [](MockServer::Exchange& exchange) {
    if (exchange.target.ends_with("/contents")) std::this_thread::sleep_for(std::chrono::milliseconds(500));
  });
  const User far = ana.in("..").with("TRANCA_URL", slow.url());
  EXPECT_THAT(shown(far, "tranca clone gearbox a"),
              AllOf(ContainsRegex("\rFetching +[0-9]+% "), HasSubstr("\r\x1b[KCloned")));
  EXPECT_EQ(shown(far, "tranca clone gearbox b 2>&1 | cat"), "Cloned gearbox into b: 3 files.\r\n");
}

TEST(ProgressLine, FitsItsColumnsAndStopsAtTheTotal) {
  EXPECT_EQ(client::progressLine("Uploading", 500'000, 2'000'000, 79),
            "Uploading  25% [######------------------] 500.0 kB of 2.0 MB");
  EXPECT_EQ(client::progressLine("Uploading", 9, 5, 18), "Uploading 100% [##");
  EXPECT_EQ(client::progressLine("Uploading", 0, 0, 14), "Uploading 100%");
}

}  // namespace
}  // namespace tranca::test
