#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <nlohmann/json_fwd.hpp>

#include "support/files.hpp"
#include "support/programs.hpp"

namespace tranca::test {

using Lines = std::vector<std::string>;

/// The rows that SQL gives, each with "|" between its columns. It may write.
Lines sql(const std::filesystem::path& database, const std::string& statements);

/// Runs a program from the PATH, such as ogr2ogr, and gives its output. Throws unless it succeeds.
std::string tool(const std::filesystem::path& folder, Arguments words);

/// One user in a working folder. The files that are imported and exported lie outside it.
class Surveyor : public ::testing::Test {
 protected:
  Surveyor() : ana(site.addMember("map", "ana").clone("map")) {}

  std::string file(const std::string& name) const { return files / name; }
  std::string write(const std::string& name, std::string_view bytes) const;

  /// Imports, and gives "inserted/updated/deleted".
  std::string import(const std::string& source, const std::string& dataset,
                     const Arguments& options = {}) const;
  /// What an import says that must fail, and leave no dataset.
  std::string refusal(const std::string& source, const Arguments& options = {}) const;
  /// Exports to a new file with that extension.
  std::string exported(const std::string& dataset, const std::string& extension,
                       const Arguments& options = {});

  /// A file as stock GDAL reads it: each layer's field names and types and coordinate system, then each
  /// feature's geometry and values, to the bit. Ids are left out.
  Lines seenByGdal(const std::string& source, const Arguments& options = {});

  Site site;
  User ana;
  TempFolder files;

 private:
  int names_ = 0;
};

}  // namespace tranca::test
