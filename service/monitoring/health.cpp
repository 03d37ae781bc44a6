#include "tranca/service/monitoring/health.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <string>
#include <system_error>

#include "tranca/service/log.hpp"
#include "tranca/service/service.hpp"
#include "tranca/versioning/stores/event_store.hpp"

namespace tranca::service {
namespace {

// About what a small commit adds to a database's log.
constexpr std::size_t healthProbeBytes = 64 << 10;

void writeHealthProbe(const std::filesystem::path& path) {
  const std::string bytes(healthProbeBytes, '.');
  const auto close = [](std::FILE* open) { static_cast<void>(std::fclose(open)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "we"), close);
  if (!file || ::unlink(path.c_str()) != 0 || std::fwrite(bytes.data(), bytes.size(), 1, file.get()) != 1 ||
      std::fflush(file.get()) != 0 || ::fdatasync(fileno(file.get())) != 0) {
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), "writing " + path.string());
  }
}

Error troubleOf(const std::exception& failure) {
  const auto* system = dynamic_cast<const std::system_error*>(&failure);
  const int cause = system == nullptr ? 0 : system->code().value();
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG)
    return {ErrorCode::storageFull, "The server's disk is full, so it can only be read. Make room on it."};
  return {ErrorCode::internal,
          "The server cannot use its data folder. An administrator finds the cause in its log."};
}

}  // namespace

std::optional<Error> Health::trouble() {
  const std::scoped_lock lock(mutex_);
  if (probed_ && std::chrono::abs(service_.clock().now() - *probed_) < shelfLife) return trouble_;
  try {
    probe();
    if (trouble_) LogLine(LogLevel::warning, "healthy_again").write();
    trouble_.reset();
  } catch (const std::exception& failure) {
    if (!trouble_) logFailure("checking the server's health", failure);
    trouble_ = troubleOf(failure);
  }
  probed_ = service_.clock().now();
  return trouble_;
}

void Health::probe() const {
  writeHealthProbe(folder_ / "health.probe");
  const auto directory = service_.accounts().directory();
  for (const auto& [name, project] : directory->projects())
    versioning::EventStore(service_.project(project.id).connection().database()).lastEvent();
}

std::filesystem::space_info Health::space() const {
  std::error_code ignored;
  return std::filesystem::space(folder_, ignored);
}

}  // namespace tranca::service
