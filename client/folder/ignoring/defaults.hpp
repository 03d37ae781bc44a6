#pragma once

#include <string_view>

namespace tranca::client {

/// What design tools and systems leave beside the real files. A pattern is narrow where a real file could
/// look alike: Tower.2024.rvt is no backup, and neither is all of a folder named site-backups.
inline constexpr std::string_view defaultIgnorePatterns = R"(
# AutoCAD
*.dwl
*.dwl2
*.bak
*.sv$
*.ac$
plot.log
acad.err
# SolidWorks; the first is Microsoft Office's too
~$*
Backup of *.sld???
Backup (*) of *.sld???
AutoRecover of *.sld???
*.swbak
swxJRNL.*
# Inventor; the second is KiCad's too
OldVersions/
*.lck
# FreeCAD
*.FCStd[0-9]
*.FCStd[0-9][0-9]
*.FCBak
# KiCad
_autosave-*
*.kicad_*-bak
*.sch-bak
*.kicad_prl
fp-info-cache
**/*-backups/*-????-??-??_??????.zip
# QGIS, ArcGIS and SQLite
*.*-wal
*.*-shm
*.gpkg-journal
*.sqlite*-journal
*.db-journal
*.sr.lock
# Blender
*.blend[0-9]
*.blend[0-9][0-9]
*.blend@
# Revit
*.0[0-9][0-9][0-9].rvt
*.0[0-9][0-9][0-9].rfa
*.0[0-9][0-9][0-9].rte
*.slog
**/*_backup/*.rws
**/*_backup/*.dat
Revit_temp/
# Office and LibreOffice
*.tmp
.~lock.*#
# Vim and Emacs
*~
.*.sw[a-p]
\#*#
.#*
# Operating systems
.DS_Store
._*
__MACOSX/
.Spotlight-V100/
.fseventsd/
.Trashes/
Thumbs.db
desktop.ini
$RECYCLE.BIN/
.directory
.Trash-*/
.nfs[0-9a-f]*
.fuse_hidden*
# Other version control
.git/
.svn/
)";

}  // namespace tranca::client
