#pragma once

#include "tranca/model/event.hpp"
#include "tranca/workspace/audit/recorder.hpp"

namespace tranca::workspace {

/// H4, H5, H7, H8: follows one short or long transaction through its events, and records them as operations.
class TracedTransaction {
 public:
  TracedTransaction(Recorder& recorder, TransactionId id, UserName owner);

  void checkOut(const Event& event);
  void release(const Event& event);
  /// Ends the step. Follow it with the releases of the same request, and then with resume().
  void checkIn(const Event& event);
  /// The next step reads what is still locked.
  void resume();
  /// Ends the step, and the work of earlier ones that is released and not checked in.
  void end(audit::Action action);

  void splitInto(TracedTransaction& sibling, const Event& event);
  void absorb(TracedTransaction& sibling);

 private:
  struct Holding {
    bool whole = false;
    std::vector<Region> regions;
    std::vector<Recorder::Place> operations;   ///< Of the present step.
    std::map<Recorder::Place, Region> readBy;  ///< For those of them that a lock on a region made.
    bool released = false;
    std::optional<audit::Node> apart;  ///< Has the released write, if that outlasted its step.
  };

  /// The present step, which begins with its first operation.
  audit::Node node();
  void lock(ObjectId object, const std::optional<Region>& region);
  static Holding partWith(Holding& holding, const std::vector<Region>& regions);
  void setApart(Holding& holding);
  void endRelease(Holding& holding, audit::Action action);
  void endStep(audit::Action action);

  Recorder& recorder_;
  AuditedStep step_;
  std::optional<audit::Node> node_;
  bool checkingIn_ = false;
  std::map<ObjectId, Holding> held_;
};

}  // namespace tranca::workspace
