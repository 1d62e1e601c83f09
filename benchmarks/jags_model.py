"""The time-stratified model written for JAGS, and a run of it. Needs `jags` on the path."""

import resource
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from scipy.linalg import block_diag
from scipy.special import logit

from escapement.estimators.time_stratified.model import Model
from escapement.estimators.time_stratified.spline import basis, segments

RUN_CURVE = """
    for (k in 1:length(free)) { b[free[k]] ~ dnorm(0, 1.0E-6) }
    for (k in 1:length(tied)) { b[tied[k]] ~ dnorm(2 * b[tied[k] - 1] - b[tied[k] - 2], tau_b) }
    tau_b ~ dgamma(1, 0.05)
    tau_e ~ dgamma(1, 0.05)
    beta ~ dnorm(centre, 1 / spread^2)
    for (j in 1:t) {
        eta[j] ~ dnorm(inprod(B[j, ], b), tau_e) T(, 20)
        U[j] <- round(exp(eta[j]))
        u[j] ~ dbin(p[j], U[j])
    }
    untagged <- sum(U)
"""
# BTSPAS eases the ridge between p and U with this shift, except in its dropout model.
SHIFTED = """
    for (j in 1:t) {
        x[j] ~ dnorm(beta + eta[j] - shift[j], tau_p)
        l[j] <- x[j] - eta[j] + shift[j]
    }
"""
DIAGONAL = """
    tau_p ~ dgamma(0.001, 0.001) T(, 10)
    for (j in 1:t) { p[j] <- ilogit(max(-10, min(10, l[j]))) }
    for (i in 1:s) { m[i, 1] ~ dbin(p[from[i]], n[i]) }
"""
NON_DIAGONAL = """
    tau_p ~ dgamma(0.001, 0.001)
    tau_t ~ dgamma(0.1, 0.1)
    for (j in 1:t) { p[j] <- ilogit(l[j]) }
    for (d in 1:D) {
        p[t + d] <- ilogit(-10)
        mu[d] ~ dnorm(0, 0.666)
    }
    for (i in 1:s) {
        left[i, 1] <- 1
        for (d in 1:D) {
            r[i, d] ~ dnorm(mu[d], tau_t)
            left[i, d + 1] <- left[i, d] * (1 - ilogit(r[i, d]))
            q[i, d] <- a * (left[i, d] - left[i, d + 1]) * p[from[i] + d - 1]
        }
        q[i, D + 1] <- a * left[i, D + 1] * p[from[i] + D]
        q[i, D + 2] <- 1 - sum(q[i, 1:(D + 1)])
        m[i, ] ~ dmulti(q[i, ], n[i])
    }
"""
ALL_STAY = """
    a <- 1
    total <- untagged + tags
"""
DROPOUT = """
    for (j in 1:t) { l[j] ~ dnorm(beta, tau_p) }
    a ~ dbeta(stayed, dropped)
    staying ~ dbin(a, tags)
    total <- untagged + staying
"""


def run_jags(strata, draws):
    """One chain's draws of total abundance, and the CPU seconds to compile and to sample.

    It starts from the pooled estimate, and warms up for a fifth as long as it keeps.
    """
    model = Model(strata)
    text = RUN_CURVE + (NON_DIAGONAL if model.n_lags else DIAGONAL)
    text += DROPOUT if strata.dropout else SHIFTED + ALL_STAY
    data, start = _inputs(model)
    setup = "load glm\nmodel in model.bug\ndata in data.R\ncompile\nparameters in start.R\n"
    setup += "initialize\n"
    sampling = f"update {draws // 5}\nmonitor total\nupdate {draws}\ncoda total\n"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "model.bug").write_text(f"model {{{text}}}", "utf-8")
        (folder / "data.R").write_text(_dump(data), "utf-8")
        seed = '".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- 1\n'
        (folder / "start.R").write_text(seed + _dump(start), "utf-8")
        compiling = _cpu_seconds(folder, setup)
        seconds = _cpu_seconds(folder, setup + sampling) - compiling
        return np.loadtxt(folder / "CODAchain1.txt")[:, 1], compiling, seconds


def _inputs(model):
    strata, rows = model.strata, model.releases
    blocks = [basis(s.stop - s.start) for s in segments(model.n_strata, strata.jump_after)]
    places = np.concatenate([np.arange(block.shape[1]) for block in blocks])
    recaptured, released = strata.recaptured[rows], strata.released[rows]
    splines = block_diag(*blocks)
    data = {
        "t": model.n_strata,
        "s": len(rows),
        "D": model.n_lags,
        "B": splines,
        "free": np.flatnonzero(places < 2) + 1,
        "tied": np.flatnonzero(places >= 2) + 1,
        "u": strata.untagged,
        "shift": np.log(strata.untagged + 1),
        "from": rows + 1,
        "n": released,
        "m": np.column_stack([recaptured, released - recaptured.sum(axis=1)]),
        "tags": strata.tags.sum(),
        "centre": logit(model.pooled_rate),
        "spread": model.capture_sd,
    }
    point = model.start()
    eta, logits = np.log(model.untagged(point)), point[model.logits]
    start = {"eta": eta, "b": np.linalg.lstsq(splines, eta, rcond=1e-2)[0], "beta": logits[0]}
    start |= {"tau_b": 1, "tau_e": 1, "tau_p": 1}
    if model.n_lags:
        start |= {"r": point[model.hazards], "mu": point[model.hazard_means], "tau_t": 1}
    if strata.dropout:
        dropped, tagged = strata.dropout
        return data | {"stayed": tagged - dropped, "dropped": dropped}, start | {"l": logits}
    return data, start | {"x": logits + eta - data["shift"]}


def _dump(values):
    """R's dump format, in which arrays run down their columns."""
    lines = []
    for name, value in values.items():
        array = np.atleast_1d(value).astype(float)
        cells = ",".join(map(repr, array.ravel(order="F").tolist()))
        shape = ",".join(map(str, array.shape))
        lines.append(f'"{name}" <- structure(c({cells}), .Dim=c({shape}))\n')
    return "".join(lines)


def _cpu_seconds(folder, script):
    (folder / "script").write_text(script + "exit\n", "utf-8")
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(["jags", "script"], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
