#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/json.hpp"
#include "tranca/client/output/terminal.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {

/// The only way to the terminal, so that nothing reaches it unless it is printable.
///
/// A command gives both its text and its JSON, and the report keeps the one that was asked for. The result
/// is printed when the command is over: a slow reader of the output never keeps the working folder locked.
class Report {
 public:
  enum class Format { text, json };

  explicit Report(Format format) : format_(format) {}
  Format format() const { return format_; }
  void setFormat(Format format) { format_ = format; }

  template <class... Args>
  void line(fmt::format_string<Args...> text, Args&&... args) {
    colouredLine(Colour::none, fmt::format(text, std::forward<Args>(args)...));
  }
  void colouredLine(Colour colour, std::string_view text);
  void table(std::vector<Row> rows, std::string_view indent = "");
  /// A table of what a command did, cut short if it is long: --json has it all.
  void summary(std::vector<Row> rows);
  /// What --json prints. A later call replaces an earlier one.
  void answer(const Json& value);
  /// Answers with `items` in the shape of the API's lists.
  void answerList(const Json& items);

  /// Tells at once of a `warning` with a `detail`. Later answers list it under `warnings`.
  void warn(const Json& warning);
  /// Adds text as it is, for a format with line endings of its own. The caller makes it printable.
  void verbatim(std::string_view text);

  /// Writes the result to standard output. False if that failed.
  bool print();

 private:
  Format format_;
  std::string result_;
  std::string warnings_;  ///< The items of a JSON array.
};

/// Writes a line to standard error at once, in either format.
void printNote(std::string_view text, Colour colour = Colour::none);

template <class... Args>
void note(fmt::format_string<Args...> text, Args&&... args) {
  printNote(fmt::format(text, std::forward<Args>(args)...));
}

}  // namespace tranca::client
