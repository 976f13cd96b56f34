"""Life maps of the shouldered shaft in `shaft/`, beside pyLife's kernels with NumPy."""

import json
import time
from pathlib import Path

import meshio
import numpy as np
import peers
from timing import Process, Report, run_process

SHAFT = Path(__file__).parent / "shaft"
STRESSES, HISTORY = SHAFT / "stresses.vtu", SHAFT / "history.csv"
CASES = ("S_bending", "S_torsion")
AMPLITUDE, CYCLES, SLOPE = 948.0, 0.5, 1 / 0.092
VON_MISES = "--model stress-life --mean-correction none --equivalent von-mises"


def pylife_map(cases: "peers.Array", is_principal: bool) -> tuple[float, "peers.Array"]:
    """Seconds a node, and each node's damage. Von Mises takes the sign of the trace, which is
    pyLife's quick way."""
    from pylife.stress import equistress

    reduce = equistress.abs_max_principal if is_principal else equistress.signed_mises_trace
    multiples = np.loadtxt(HISTORY, delimiter=",", skiprows=1).T.copy()
    damages = []
    start = time.process_time()
    for tensors in cases:
        xx, yy, zz, xy, yz, zx = tensors.T @ multiples
        stress = reduce(xx, yy, zz, xy, zx, yz)
        top = np.abs(stress).argmax()
        detector = peers.pylife_detector(np.concatenate([stress[top:], stress[: top + 1]]))
        closed = np.abs(detector.recorder.values_from - detector.recorder.values_to)
        halves = np.abs(np.diff(detector.residuals))
        powers = np.sum(closed**SLOPE) + np.sum(halves**SLOPE) / 2
        damages.append(powers / (2 * AMPLITUDE) ** SLOPE / CYCLES)
    return (time.process_time() - start) / len(cases), np.array(damages)


class Maps:
    def __init__(self, fatlife: Path, work: Path) -> None:
        self.fatlife, self.work = fatlife, work
        self.mesh = meshio.read(STRESSES)
        self.material = work / "shaft.json"
        line = {"amplitude": AMPLITUDE, "cycles": CYCLES, "slope": SLOPE}
        self.material.write_text(json.dumps({"stress_life": line}))

    def run(self, options: str, results: Path = STRESSES, runs: int = 7) -> Process:
        inputs: list[str | Path] = [results, "--material", self.material, "--history", HISTORY]
        words = f"--stress-unit MPa {options}".split()
        return run_process([self.fatlife, "map", *inputs, *words], runs)

    def compare(self, report: Report) -> None:
        cases = np.stack([self.mesh.point_data[name] for name in CASES], axis=1).astype(float)
        mises = self.run(f"{VON_MISES} --format json")
        seconds, theirs = pylife_map(cases, is_principal=False)
        same = report.agreement(json.loads(mises.output)["summary"]["damage"], theirs.max())
        peer = "pyLife's kernels with NumPy"
        report.line(
            f"Shaft by von Mises ({mises})", mises.seconds, peer, seconds * len(cases), same
        )

        principal = self.run(f"{VON_MISES.replace('von-mises', 'principal')} --format json")
        ours = np.array([node["damage"] for node in json.loads(principal.output)["results"]])[::20]
        seconds, theirs = pylife_map(cases[::20], is_principal=True)
        # In pure shear pyLife takes its sign from the solver's noise, so the nodes on the neutral
        # axis are left out. For the same reason the history holds no exact zero.
        is_firm = np.abs(cases[::20, :, :3].sum(axis=2)).max(axis=1) > 1e-9
        furthest = np.where(is_firm, np.abs(theirs / ours - 1), 0).argmax()
        same = report.agreement(ours[furthest], theirs[furthest])
        work = f"Shaft by principal stress ({principal})"
        report.line(work, principal.seconds, peer, seconds * len(cases), same)

        for method, flags in (("the default method", ""), ("findley", "--model findley")):
            planes = self.run(f"{flags} --format json", runs=1)
            work = f"Its hot spots by {method} ({planes})"
            report.line(work, planes.seconds, "our von Mises run", mises.seconds)

    def of_copies(self, copies: int) -> Process:
        """Shafts side by side, each with slightly less stress than the one before."""
        mesh, places = self.mesh, range(copies)
        points = np.concatenate([mesh.points + np.array([80 * i, 0, 0]) for i in places])
        cells = [
            (block.type, np.concatenate([block.data + i * len(mesh.points) for i in places]))
            for block in mesh.cells
        ]
        stresses = {
            name: np.concatenate([mesh.point_data[name] * (1 - i / 1000) for i in places])
            for name in CASES
        }
        path = self.work / "shafts.vtu"
        meshio.write(path, meshio.Mesh(points, cells, stresses), compression=None)
        return self.run(f"{VON_MISES} -o {self.work / 'life.vtu'}", path, runs=0)
