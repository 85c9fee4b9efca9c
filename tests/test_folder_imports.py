"""No circle among folders, when a folder's loose files are taken as one.

The import contracts take each loose file alone, so they let a folder and its subfolder import each
other through different files.
"""

from collections import defaultdict
from graphlib import TopologicalSorter

import grimp

# The libraries' foundations, which their subfolders need too. Programs import them by these names,
# so they stay loose, and each counts as a folder.
FOUNDATIONS = {"vpp.message", "vpp.model", "vpp.fitted", "scoring.rounding"}


def test_no_circle_among_folders():
    graph = grimp.build_graph("vpp", "scoring", "service", cache_dir=None)
    assert graph.modules >= FOUNDATIONS
    folders = {module.rpartition(".")[0] for module in graph.modules} | FOUNDATIONS

    def folder_of(module):
        return module if module in folders else module.rpartition(".")[0]

    imports = defaultdict(set)
    for module in graph.modules:
        imported = map(folder_of, graph.find_modules_directly_imported_by(module))
        imports[folder_of(module)] |= {*imported} - {folder_of(module)}
    TopologicalSorter(imports).prepare()  # Raises CycleError, which lists the folders.
