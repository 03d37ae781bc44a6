tranca_suite(layers tranca_test_programs nlohmann_json::nlohmann_json SQLite::SQLite3 fmt::fmt)
