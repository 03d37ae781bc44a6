#include "tranca/workspace/project.hpp"
#include "tranca/workspace/reading/project_reader.hpp"
