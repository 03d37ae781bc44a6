#include <fmt/core.h>

#include "client/references/drawings.hpp"

namespace tranca::test {
namespace {

/// Products that `top.stp` describes itself.
class InnerProducts : public Drawings {
 protected:
  /// The definition of the root that stepNaming writes.
  static constexpr int top = 3;

  /// Places a new product in `parent`, and returns its definition.
  int place(int parent, const std::string& name, int quantity) {
    const int definition = next_ + 2;
    entities_ += fmt::format(
        "#{0}=PRODUCT('{3}','','',());#{1}=PRODUCT_DEFINITION_FORMATION('','',#{0});"
        "#{2}=PRODUCT_DEFINITION('','',#{1},$);\n",
        next_, next_ + 1, definition, name);
    for (next_ += 3; quantity > 0; --quantity)
      entities_ += fmt::format("#{}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#{},#{},$);\n", next_++, parent,
                               definition);
    return definition;
  }

  void publishWith(const Parts& files) const {
    std::string text = stepNaming(files);
    publish({{"top.stp", text.insert(text.rfind("ENDSEC;"), entities_)}, {"bolt.stp", solid}});
  }

  std::string bill() const { return ana.ok({"tree", "top.stp", "--csv"}); }

 private:
  std::string entities_;
  int next_ = 1000;
};

TEST_F(InnerProducts, AreListedBesideThePartsInOtherFiles) {
  place(top, "plate", 2);
  publishWith({{"bolt.stp", 4}});
  EXPECT_EQ(bill(),
            "path,product,version,kind,quantity\r\ntop.stp,,1,assembly,1\r\ntop.stp,top,1,assembly,1\r\n"
            "top.stp,plate,1,part,2\r\nbolt.stp,,1,part,4\r\n");
  EXPECT_THAT(ana.ok({"tree", "top.stp"}), AllOf(HasSubstr("\n├─ bolt.stp"), HasSubstr("\n   └─ plate")));
}

TEST_F(InnerProducts, AreListedBesideAHandMadeComponent) {
  place(top, "plate", 2);
  publishWith({});
  ana.ok({"use", "top.stp", "bolt.stp"});
  EXPECT_THAT(bill(), AllOf(ContainsRegex("plate,[0-9]+,part,2\r"), HasSubstr("bolt.stp,,1,part,1\r")));
}

TEST_F(InnerProducts, OfALargeAssemblyAreAllListed) {
  for (int part = 0; part < 500; ++part) place(top, fmt::format("p{}", part), 2);
  publishWith({});
  EXPECT_EQ(std::ranges::count(bill(), '\n'), 503);
}

TEST_F(InnerProducts, ThatShareANameKeepTheirQuantities) {
  place(place(top, "frame", 1), "nut", 2);
  place(place(top, "frame", 1), "nut", 3);
  place(top, std::string(100, 'n') + 'a', 6);
  place(top, std::string(100, 'n') + 'b', 7);
  publishWith({});
  EXPECT_THAT(bill(), AllOf(HasSubstr(",nut,1,part,5\r"), HasSubstr(",frame (2),1,assembly,1\r"),
                            HasSubstr("n…,1,part,6\r"), HasSubstr("n… (2),1,part,7\r")));
}

TEST_F(InnerProducts, AreNotMissedInALargeBuilding) {
  std::string text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;";
  for (int storey = 1; storey <= 101; ++storey)
    text += fmt::format("#{0}=IFCBUILDINGSTOREY('{0}',$,'{0}');", storey);
  publish({{"tower.ifc", text + "ENDSEC;END-ISO-10303-21;"}});
  const Outcome outcome = ana.run({"tree", "tower.ifc"});
  EXPECT_EQ(outcome.out + outcome.err, "tower.ifc  version 1\n");
}

}  // namespace
}  // namespace tranca::test
