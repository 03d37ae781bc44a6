#include "tranca/client/references/warning.hpp"

#include <nlohmann/json.hpp>

namespace tranca::client {

void warnOf(Report& report, Flaw flaw, const std::string& path, const std::string& written,
            const std::string& detail) {
  Json warning{{"code", nameOf(flaw)}, {"path", path}, {"detail", detail}};
  if (!written.empty()) warning["reference"] = written;
  report.warn(warning);
}

}  // namespace tranca::client
