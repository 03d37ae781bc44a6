#include "tranca/formats/containers/dxf_groups.hpp"
#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"
#include "tranca/formats/usages.hpp"

namespace tranca::formats {
namespace {

/// The groups that matter here, from one code 0 to the next.
struct DxfRecord {
  std::string type;
  std::string path;  ///< Code 1.
  std::string name;  ///< Code 2.
  int code70 = 0;    ///< A block's flags, or an insert's columns.
  int code71 = 0;    ///< An insert's rows.
};

class DxfDrawing {
 public:
  DxfDrawing(bool isUnicode, Findings& findings) : isUnicode_(isUnicode), findings_(findings) {}

  /// False once the drawing has ended.
  bool take(const DxfGroup& group) {
    if (group.code == 0) {
      closeRecord();
      record_ = {.type = upperCase(trimmed(group.value))};
      return record_.type != "EOF";
    }
    if (record_.type == "SECTION") takeHeader(group);
    if (group.code == 1) record_.path = group.value;
    if (group.code == 2) record_.name = group.value;
    if (group.code == 70) record_.code70 = integerOf<int>(trimmed(group.value)).value_or(0);
    if (group.code == 71) record_.code71 = integerOf<int>(trimmed(group.value)).value_or(0);
    return true;
  }

  void finish() {
    if (!hasSection_) throw Fault("it has no DXF section");
    if (record_.type != "EOF" && record_.type != "ENDSEC") throw Fault("it ends inside a section");
    if (xrefs_.empty()) return;
    auto instances = inserts_.instances({layouts});
    for (auto& [block, path] : xrefs_)
      findings_.count({.text = std::move(path), .quantity = instances[block]});
  }

 private:
  /// The node for model space and all paper spaces.
  static constexpr Usages::Node layouts = 0;

  void takeHeader(const DxfGroup& group) {
    hasSection_ = true;
    if (group.code == 9) variable_ = trimmed(group.value);
    // From AutoCAD 2007 on, text is UTF-8 whatever the code page.
    if (group.code == 1 && variable_ == "$ACADVER" && trimmed(group.value) >= "AC1021") isUnicode_ = true;
    if (group.code == 3 && variable_ == "$DWGCODEPAGE") codePage_ = group.value;
  }

  void closeRecord() {
    const std::string& type = record_.type;
    if (type == "BLOCK") {
      // A bound XREF keeps its path but loses these flags.
      constexpr int attachedOrOverlaid = 4 | 8;
      block_ = nodeOf(record_.name);
      if ((record_.code70 & attachedOrOverlaid) == 0) return;
      xrefs_.emplace_back(block_, path());
      budget_.keep(xrefs_.back().second.size());
      findings_.mention({.text = xrefs_.back().second});
    } else if (type == "ENDBLK" || type == "ENDSEC") {
      block_ = layouts;
    } else if (type == "INSERT") {
      const auto atLeastOne = [](int count) { return static_cast<std::uint64_t>(std::max(count, 1)); };
      const Usages::Node inserted = nodeOf(record_.name);
      budget_.keep(0);
      if (inserted != layouts)
        inserts_.add(block_, inserted, atLeastOne(record_.code70) * atLeastOne(record_.code71));
    } else if (type == "IMAGEDEF" || type == "PDFDEFINITION" || type == "DWFDEFINITION" ||
               type == "DGNDEFINITION") {
      findings_.mention({.text = path()});
    }
  }

  std::string path() const { return decodeDxfText(trimmed(record_.path), isUnicode_ ? "" : codePage_); }

  Usages::Node nodeOf(std::string_view blockName) {
    const std::string key = upperCase(trimmed(blockName));
    if (key.starts_with("*MODEL_SPACE") || key.starts_with("*PAPER_SPACE")) return layouts;
    const auto [entry, isNew] = nodes_.try_emplace(key, nodes_.size() + 1);
    if (isNew) budget_.keep(key.size());
    return entry->second;
  }

  bool isUnicode_;
  Findings& findings_;
  limits::Budget budget_;
  bool hasSection_ = false;
  std::string variable_;
  std::string codePage_;
  DxfRecord record_;
  Usages::Node block_ = layouts;
  std::map<std::string, Usages::Node> nodes_;
  Usages inserts_;
  std::vector<std::pair<Usages::Node, std::string>> xrefs_;
};

}  // namespace

void readDxf(const Input& input, Findings& findings) {
  Source source(input.content);
  DxfGroups groups(source);
  DxfDrawing drawing(source.isUnicode(), findings);
  DxfGroup group;
  while (groups.next(group) && drawing.take(group)) {
  }
  drawing.finish();
}

}  // namespace tranca::formats
