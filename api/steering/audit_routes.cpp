#include <set>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/workspace/audit/audit_reader.hpp"

namespace tranca::api {
namespace {

constexpr std::string_view dotMediaType = "text/vnd.graphviz";

enum class AuditFormat { json, dot };
constexpr auto namesOf(AuditFormat /*tag*/) { return words("json", "dot"); }

/// H4: says what a number stands for, unless that is plain and it is in no finding.
void writeAuditNames(JsonWriter& json, const workspace::Audit& found) {
  const auto& numbers = found.recorded.history.numbers;
  std::set<audit::Node> inFinding(found.verdict.cycle.begin(), found.verdict.cycle.end());
  for (const audit::DirtyAccess& read : found.verdict.dirtyReads) inFinding.insert({read.node, read.writer});
  json.key("names").beginObject();
  for (audit::Node node = 0; node < numbers.size(); ++node) {
    const auto& [transaction, step, owner] = found.recorded.steps[node];
    if (numbers[node] == transaction.value && !inFinding.contains(node)) continue;
    json.key(std::to_string(numbers[node])).beginObject();
    json.field("transaction", transaction).field("step", step).field("owner", owner).endObject();
  }
  json.endObject();
}

void writeReleasedReads(JsonWriter& json, const workspace::Audit& found) {
  const auto& numbers = found.recorded.history.numbers;
  json.key("released_reads").beginArray();
  for (const audit::DirtyAccess& read : found.verdict.dirtyReads) {
    const MovedVersion& version = found.versionOf(read);
    json.beginObject()
        .field("reader", numbers[read.node])
        .field("writer", numbers[read.writer])
        .field("object", version.id.object)
        .field("path", version.path)
        .field("version", version.id.number)
        .field("recoverable", !read.unrecoverable)
        .endObject();
  }
  json.endArray();
}

void sendGraph(Exchange& exchange, const std::string& dot) {
  exchange.begin({200, std::string(dotMediaType), {}}, dot.size());
  if (exchange.wantsBody()) exchange.write(dot);
  exchange.finish();
}

void getAudit(Call& call) {
  const auto format = call.parameters().word<AuditFormat>("format");
  const workspace::Audit found(call.read(workspace::readRecordedHistory));
  if (format == AuditFormat::dot) return sendGraph(call.exchange(), found.toDot());

  const audit::History& history = found.recorded.history;
  const audit::Verdict& verdict = found.verdict;
  using Numbers = std::optional<std::vector<audit::Number>>;
  JsonWriter json;
  json.beginObject()
      .field("conflict_serializable", verdict.conflictSerializable())
      .field("view_serializable", verdict.viewSerializable)
      .field("recoverable", verdict.recoverable())
      .field("cascadeless", verdict.cascadeless())
      .field("strict", verdict.strict())
      .field("serial_order", verdict.serialOrder ? numbersOf(history, *verdict.serialOrder) : Numbers{})
      .field("cycle", verdict.serialOrder ? Numbers{} : numbersOf(history, verdict.cycle))
      .field("transactions", history.numbers.size());
  writeAuditNames(json, found);
  writeReleasedReads(json, found);
  call.reply(json.endObject());
}

}  // namespace

std::vector<Route> auditRoutes() {
  return {{.name = "getAudit",
           .summary = "Classify the history of the short and long transactions, or draw its precedence graph",
           .method = "GET",
           .path = "/audit",
           .audience = Audience::lead,
           .parameters = {"audit.format"},
           .answer = Payload::json("Audit"),
           .other = Payload::text(dotMediaType),
           .handle = getAudit}};
}

}  // namespace tranca::api
