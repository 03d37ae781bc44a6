#pragma once

#include <cstddef>
#include <optional>

#include "tranca/api/http/exchange.hpp"
#include "tranca/model/problem.hpp"
#include "tranca/versioning/answers.hpp"

namespace tranca::api {

using versioning::Answer;

/// `cause`, as the refusal of one operation of several.
Error inOperation(const Error& cause, std::size_t operation);

/// RFC 9457 problem details. `status` is for the few cases in which HTTP has a closer one than the code's.
Answer problemOf(const Error& error, std::optional<int> status = std::nullopt);

/// Sends JSON or a problem, with the headers that its status calls for besides `headers`.
void sendAnswer(Exchange& exchange, const Answer& answer, NameValues headers = {});

}  // namespace tranca::api
