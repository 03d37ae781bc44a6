#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/commands/layers/import_options.hpp"
#include "tranca/client/gis/importing/dataset_import.hpp"
#include "tranca/client/gis/working/working_copies.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// G11: the path will hold a GeoPackage, which programs know by its extension.
void requireGeoPackageName(const std::string& typed) {
  std::filesystem::path path = typed;
  if (lowerCase(path.extension()) == ".gpkg") return;
  if (!path.has_stem() || path.stem() == "." || path.stem() == "..") path /= "layers";
  fail(Fault::usage,
       "In a working folder a dataset is a GeoPackage, so its path ends in .gpkg. Give --as {}.",
       pathWord(path.replace_extension(".gpkg")));
}

/// Whether `file` is what lies at the dataset's place. Throws if anything else is in the way there.
bool liesAtPlace(const std::filesystem::path& file, const std::filesystem::path& place, bool tracked) {
  if (!std::filesystem::exists(std::filesystem::symlink_status(place))) return false;
  std::error_code ignored;
  const bool same = std::filesystem::equivalent(file, place, ignored);
  if (!same && !tracked) {
    fail(Fault::localChanges,
         "'{}' is in the way of the dataset's GeoPackage. Move it, or give another path with --as.",
         place.string());
  }
  if (!tracked && std::filesystem::exists(place.string() + "-wal"))
    fail(Fault::localChanges, "Another program has '{}' open. Close it there, and import it again.",
         file.string());
  return same;
}

/// The imported file may have styles, tiles and constraints that a dataset has not, so it is kept.
void setOriginalAside(Report& report, const std::filesystem::path& place) {
  std::filesystem::path aside = place;
  for (int number = 1; std::filesystem::exists(std::filesystem::symlink_status(aside)); ++number)
    aside = std::filesystem::path(place).replace_extension(
        number == 1 ? ".original.gpkg" : fmt::format(".original-{}.gpkg", number));
  std::filesystem::rename(place, aside);
  report.line("The dataset takes the place of your file, which is now {}.", aside.filename().string());
}

void warnOfImport(Report& report, const Source& source, const DatasetImport& import) {
  std::vector<std::string> warnings = source.warnings;
  for (const LayerImport& layer : import.layers()) {
    const LayerSchema& schema = layer.merged().schema();
    if (schema.geometry && !schema.crs && !source.options.crsGiven && layer.isNew())
      warnings.push_back(fmt::format(
          "The layer '{}' has no coordinate system. If you know it, import the file again with --crs.",
          layer.name()));
  }
  for (const std::string& detail : warnings)
    report.warn({{"code", "assumed"}, {"path", source.file.string()}, {"detail", detail}});
}

void reportImport(Report& report, const std::string& path, const DatasetImport& import) {
  Json answer{{"object", toString(import.object().value())},
              {"path", path},
              {"inserted", 0},
              {"updated", 0},
              {"deleted", 0},
              {"filled", 0},
              {"layers", Json::array()}};
  std::vector<Row> rows;
  for (const LayerImport& layer : import.layers()) {
    const ImportCounts& counts = layer.counts();
    Json each{{"inserted", counts.inserted},
              {"updated", counts.updated},
              {"deleted", counts.deleted},
              {"filled", counts.filled}};
    for (const auto& [name, count] : each.items())
      answer[name] = answer[name].get<std::size_t>() + count.get<std::size_t>();
    each.update(
        {{"name", layer.name()}, {"new", layer.isNew()}, {"schema_changes", layer.merged().changes()}});
    answer["layers"].push_back(each);
    rows.push_back({layer.name(), layer.isNew()
                                      ? "new, with " + counted(counts.inserted, "feature")
                                      : fmt::format("{} inserted, {} updated, {} deleted", counts.inserted,
                                                    counts.updated, counts.deleted)});
    for (const std::string& change : layer.merged().changes()) rows.push_back({"", change});
    if (counts.filled > 0)
      rows.push_back({"", counted(counts.filled, "more feature") + " given a value in a new field"});
  }
  if (std::ranges::any_of(import.layers(), &LayerImport::changesAnything)) {
    report.line("Imported into {}. 'tranca checkin' publishes it.", path);
    report.table(std::move(rows), "  ");
  } else {
    report.line("No change: {} has this data already.", path);
  }
  answer["other_layers"] = import.otherLayers();
  if (!answer["other_layers"].empty())
    report.line("Layers that stay as they are: {}.", listed(import.otherLayers()));
  report.answer(answer);
}

void importLayers(const Arguments& given, Workbench& bench) {
  const std::filesystem::path file = given.text("FILE");
  ReadOptions options = readOptionsFrom(given, formatOfFile(file));
  WorkingFolder& folder = bench.folder();
  settleForWriting(bench);
  const std::string path = folder.projectPath(given.text("--as"));
  if (path.empty() || !bench.view().objectAt(path)) requireGeoPackageName(given.text("--as"));
  DatasetImport import(bench, path);
  const bool tracked = import.object() && folder.state().entries.contains(*import.object());
  const bool inPlace = liesAtPlace(file, folder.root() / path, tracked);
  if (inPlace && tracked) {
    // The file may be behind the workspace, and a difference to that would undo the work of others.
    saveDatasetEdits(bench, *import.object());
    bench.report().line("{} is the dataset's own file, so there is nothing to import. Its edits are saved.",
                        path);
    return bench.report().answer({{"object", toString(*import.object())},
                                  {"path", path},
                                  {"inserted", 0},
                                  {"updated", 0},
                                  {"deleted", 0},
                                  {"filled", 0},
                                  {"layers", Json::array()}});
  }
  // The folder is locked, so what is here was left by an import that was killed.
  std::filesystem::remove_all(folder.own("import"));
  std::filesystem::create_directory(folder.own("import"));
  ScratchFolder scratch(folder.own("import"));
  options.known = import.likelyLayer(file, options.layer);
  const Source source = readVectorFile(file, std::move(options), scratch);
  import.plan(source, {given.text("--key"), given.has("--by-content")});
  warnOfImport(bench.report(), source, import);
  import.apply();
  if (inPlace) setOriginalAside(bench.report(), folder.root() / path);
  refreshDataset(bench, import.object().value());
  reportImport(bench.report(), path, import);
}

}  // namespace

Commands layerImportCommands() {
  return {{"layer", "Bring GIS data into a dataset, and out again"},
          {"layer import",
           "Save a GIS file as a dataset, or its difference to one",
           {{"FILE", "A GeoPackage, Shapefile (or a zip of one), FlatGeobuf, GeoJSON or CSV file"},
            {"--as PATH", "The dataset, whose name ends in .gpkg"},
            {"[--layer NAME]", "Only this layer; for a file of one layer, its name in the dataset"},
            {"[--key FIELD]", "Match features by this field"},
            {"[--by-content]", "Match features by content, although the file has a primary key"},
            {"[--encoding NAME]", "The encoding of its text, such as CP1252"},
            {"[--crs CRS]", "What its coordinates are in: a code such as EPSG:2193, a .prj file, or none"},
            {"[--x COLUMN]", "CSV: the column of the longitude or easting"},
            {"[--y COLUMN]", "CSV: the column of the latitude or northing"},
            {"[--wkt COLUMN]", "CSV: the column of the geometry as well-known text"},
            {"[--table]", "CSV: it has no geometry"},
            {"[--delimiter MARK]", "CSV: comma, semicolon, tab, space, | or :"},
            {"[--decimal MARK]", "CSV: point or comma"},
            {"[--header-line N]", "CSV: the line that has the names of the columns"}},
           {"layer import roads.shp --as roads.gpkg",
            "layer import stops.csv --as transit.gpkg --layer stops --key code"},
           importLayers}};
}

}  // namespace tranca::client
