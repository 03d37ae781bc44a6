#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

constexpr std::string_view textStart = R"({"text":")";

std::string attributesOf(const std::string& text) { return fmt::format("{}{}\"}}", textStart, text); }

std::string textOf(const Version& version) {
  const std::string& attributes = version.state.attributes;
  return attributes.substr(textStart.size(), attributes.size() - textStart.size() - 2);
}

template <class Range, class Describe>
Texts describeAll(const Range& range, Describe describe) {
  Texts texts;
  texts.reserve(range.size());
  for (const auto& each : range) texts.push_back(describe(each));
  return texts;
}

std::vector<UserName> userNames(const Texts& names) {
  std::vector<UserName> users;
  for (const std::string& name : names) users.push_back({name});
  return users;
}

}  // namespace

WorkspaceReader Seat::reader() const { return office_->readerFor(user_).workspace(workspace_, at_); }
std::string Seat::read(ObjectId object) const { return textOf(current(object)); }
std::string Seat::read(ObjectId object, int number) const {
  return textOf(reader().version(at(object, number)));
}

Texts Seat::paths() const {
  return describeAll(reader().objects().items, [](const Version& v) { return v.state.path.text(); });
}

std::vector<int> Seat::history(ObjectId object) const {
  std::vector<int> numbers;
  for (const Version& version : reader().history(object).items) numbers.push_back(version.id.number.value);
  return numbers;
}

Texts Seat::tree(ObjectId object) const {
  return describeAll(reader().tree(object), [](const TreeNode& node) {
    return fmt::format("{} v{} x{}", node.path.text(), node.id.number.value, node.total.value_or(-1));
  });
}

Texts Seat::locksOn(ObjectId object) const {
  return describeAll(office_->readerFor(user_).locksIn(workspace_, object).items, [](const LockEntry& lock) {
    return fmt::format("{} {}{}", lock.title.empty() ? lock.owner.text : lock.title, nameOf(lock.mode),
                       lock.queued ? " queued" : "");
  });
}

Texts Seat::discarded() const {
  return describeAll(office_->readerFor(user_).discarded(workspace_).items, textOf);
}

Work Work::user(const std::string& name, Permits permits) const {
  return office_->begin(name, {.kind = "user", .parent = id, .permits = permits});
}

Work Work::subgroup(const std::string& title, const Texts& members, Permits permits) const {
  return office_->begin(
      user_,
      {.kind = "group", .parent = id, .title = title, .members = userNames(members), .permits = permits});
}

GrantedItem Work::derive(ObjectId object, Scope scope, std::optional<Permits> permits) const {
  return act([&](Transaction& t) { return t.checkOut({{object, Mode::derive, scope, permits}}).front(); });
}

GrantedItem Work::readLock(ObjectId object, Scope scope) const {
  return act([&](Transaction& t) { return t.checkOut({{object, Mode::read, scope}}).front(); });
}

RequestId Work::await(ObjectId object, Mode mode, std::optional<Duration> timeout) const {
  const auto result = act([&](Transaction& t) { return t.checkOutOrWait({{object, mode}}, timeout); });
  return std::get<QueuedRequest>(result).id;
}

QueuedRequest Work::request(RequestId request) const {
  return office_->readerFor(user_).request(id, request);
}

void Work::release(ObjectId object, Scope scope) const {
  act([&](Transaction& t) { t.release({{object, scope}}); });
}

ObjectId Work::create(const std::string& path, const std::vector<Component>& components) const {
  const State state{Path::parse(path), attributesOf(path), std::nullopt, components};
  return act([&](Transaction& t) { return t.edit().create(state).id.object; });
}

Version Work::update(ObjectId object, const Edit& edit, const Precondition& precondition) const {
  return act([&](Transaction& t) { return t.edit().update(object, edit, precondition); });
}

Version Work::write(ObjectId object, const std::string& text, const Precondition& precondition) const {
  return update(object, {.attributes = attributesOf(text)}, precondition);
}

Version Work::rename(ObjectId object, const std::string& path) const {
  return update(object, {.path = Path::parse(path)});
}

Version Work::compose(ObjectId object, const std::vector<Component>& components) const {
  return update(object, {.components = components});
}

void Work::erase(ObjectId object, Cascade cascade) const {
  act([&](Transaction& t) { t.edit().erase(object, cascade); });
}

void Work::removeVersion(ObjectId object, int number, Cascade cascade) const {
  act([&](Transaction& t) { t.edit().removeVersion(at(object, number), cascade); });
}

Version Work::freeze(ObjectId object) const {
  return act([&](Transaction& t) { return t.edit().freeze(object); });
}

Link Work::link(VersionId a, VersionId b) const {
  return act([&](Transaction& t) { return t.edit().link(a, b); });
}

CheckedIn Work::checkIn(const CheckInOrder& order) const {
  return act([&](Transaction& t) { return t.checkIn(order); });
}

CheckedIn Work::checkInOnly(const std::vector<ObjectId>& objects) const {
  std::vector<Target> targets;
  targets.reserve(objects.size());
  for (const ObjectId object : objects) targets.push_back({object, Scope::self});
  return checkIn({.objects = targets});
}

CheckedIn Work::commit(std::optional<Rule> rule) const {
  return act([&](Transaction& t) { return t.commit({"done", rule}); });
}

void Work::abort(Force force) const {
  office_->project().apply(Office::actor(user_), [&](Session& s) { s.abort(id, {.force = force}); });
}

void Work::amend(const AmendOrder& order) const {
  act([&](Transaction& t) { t.amend(order); });
}

Handover Work::copy(ObjectId object, Scope scope) const {
  return act([&](Transaction& t) { return t.copy({object, scope}); });
}

LoanId Work::borrow(ObjectId object, std::optional<Duration> timeout) const {
  return act([&](Transaction& t) { return t.borrow({object}, timeout).id; });
}

void Work::giveBack(LoanId loan, Changes changes) const {
  act([&](Transaction& t) { t.giveBack(loan, changes); });
}

Handover Work::take(ObjectId object, Scope scope) const {
  return act([&](Transaction& t) { return t.take({object, scope}); });
}

TransactionState Work::state() const { return office_->readerFor(user_).transaction(id).state; }

Texts Work::locks() const {
  return describeAll(office_->readerFor(user_).locksOf(id).items, [](const LockEntry& lock) {
    return fmt::format("{} {}", lock.path, nameOf(lock.mode));
  });
}

Office::Office(Kinds kinds) : kinds_(std::move(kinds)) {
  restart();
  const Work setup = user("founder");
  bolt = setup.create("bolt");
  shaft = setup.create("shaft", {{.object = bolt, .quantity = 2}});
  housing = setup.create("housing");
  gearbox = setup.create("gearbox", {{housing}, {shaft}});
  pump = setup.create("pump", {{bolt}});
  setup.commit();
}

Actor Office::actor(const std::string& name) {
  if (name == "lead") return {{name}, Role::lead};
  if (name == "root") return {{name}, Role::admin};
  return {{name}, name == "guest" ? Role::reader : Role::designer};
}

ProjectReader& Office::readerFor(const std::string& user) {
  return *readers_.emplace_back(std::make_unique<ProjectReader>(database_, actor(user), clock_.now()));
}

Work Office::begin(const std::string& user, const BeginOrder& order) {
  return {*this, project_->apply(actor(user), [&](Session& s) { return s.begin(order).transaction; })};
}

Work Office::user(const std::string& name, Permits permits) {
  return begin(name, {.kind = "user", .permits = permits});
}

Work Office::group(const std::string& title, const Texts& members, Permits permits) {
  return begin("lead", {.kind = "group", .title = title, .members = userNames(members), .permits = permits});
}

CommitNumber Office::publish(ObjectId object, const std::string& text) {
  const Work work = user("founder");
  work.derive(object, Scope::self);
  work.write(object, text);
  return work.commit().commit.value();
}

std::vector<Event> Office::events(const std::string& user, EventType type) {
  auto found = readerFor(user).events({}).items;
  std::erase_if(found, [&](const Event& event) { return event.type != type; });
  return found;
}

void Office::pass(Duration time) {
  clock_.advance(time);
  project_->expire();
}

void Office::restart(Duration down) {
  project_.reset();
  clock_.advance(down);
  project_ = std::make_unique<Project>(database_, clock_, Settings{}, kinds_);
  project_->expire();
}

Error refusalOf(const std::function<void()>& request) {
  try {
    request();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("The request was not refused.");
}

std::string outcomeOf(const std::function<void()>& request) {
  try {
    request();
  } catch (const Error& error) {
    return std::string(nameOf(error.code()));
  }
  return "ok";
}

}  // namespace tranca::workspace::scenarios
