#pragma once

#include <functional>
#include <string>

#include "tranca/model/audit/precedence.hpp"

namespace tranca::audit {

/// Any text will do: it is shown as it is, on one line.
struct Labels {
  std::function<std::string(Node)> transaction;
  std::function<std::string(Datum)> datum;
};

/// The graph in Graphviz's language, with a cycle in red if it has one.
std::string toDot(const History& history, const PrecedenceGraph& graph, const Labels& labels);

}  // namespace tranca::audit
