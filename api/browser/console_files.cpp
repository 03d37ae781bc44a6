#include "tranca/api/browser/console_files.hpp"

#include <map>

#include "tranca/api/console/assets.hpp"
#include "tranca/api/http/headers.hpp"
#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::string_view pagePolicy =
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "connect-src 'self' blob: data:; worker-src 'self'; img-src 'self' blob: data:; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'";
// The STEP reader generates code. It runs in a worker, which has a policy of its own and no document.
constexpr std::string_view workerPolicy =
    "default-src 'none'; script-src 'self' 'unsafe-eval' 'wasm-unsafe-eval'; connect-src 'self'";

std::string_view mediaTypeOfAsset(std::string_view name) {
  static const std::map<std::string_view, std::string_view> types{{"html", "text/html; charset=utf-8"},
                                                                  {"js", "text/javascript; charset=utf-8"},
                                                                  {"css", "text/css; charset=utf-8"},
                                                                  {"txt", "text/plain; charset=utf-8"},
                                                                  {"json", "application/json"},
                                                                  {"svg", "image/svg+xml"},
                                                                  {"png", "image/png"},
                                                                  {"woff2", "font/woff2"},
                                                                  {"wasm", "application/wasm"}};
  const auto found = types.find(name.substr(name.rfind('.') + 1));
  return found == types.end() ? "application/octet-stream" : found->second;
}

struct ConsoleFile {
  ResponseHead head;
  std::string etag;
  std::string_view bytes;
};

std::map<std::string_view, ConsoleFile> prepareConsoleFiles() {
  std::map<std::string_view, ConsoleFile> files;
  for (const auto& [name, bytes] : consoleAssets()) {
    const std::string etag = '"' + Digest::of(bytes).hex() + '"';
    ResponseHead head{200, mediaTypeOfAsset(name), {{"ETag", etag}, {"Referrer-Policy", "same-origin"}}};
    if (name == "index.html") head.policy = pagePolicy;
    if (name.ends_with("_worker.js")) head.policy = workerPolicy;
    files.emplace(name, ConsoleFile{std::move(head), etag, bytes});
  }
  return files;
}

}  // namespace

bool asksForConsole(const Request& request) {
  return (request.method == "GET" || request.method == "HEAD") && request.segments.front() != "v1" &&
         request.segments.front() != "healthz" && request.segments.front() != "metrics";
}

void sendConsoleFile(Exchange& exchange) {
  static const auto files = prepareConsoleFiles();
  const Request& request = exchange.request();
  std::string_view name = "index.html";
  if (request.segments.front() == "assets")
    name = request.segments.size() == 2 ? request.segments[1] : std::string_view();
  const auto found = files.find(name);
  if (found == files.end())
    refuse(ErrorCode::notFound, "The console has no file {}. Reload the page.", request.path());

  const auto& [head, etag, bytes] = found->second;
  if (hasCached(request, etag)) {
    // A browser takes the headers of a 304 over, so it has the same policy.
    exchange.send({304, {}, head.headers, head.policy}, {});
  } else {
    exchange.send(head, bytes);
  }
}

}  // namespace tranca::api
