"""What `asimov train` does for two processes, with scikit-learn: folds, ensembles and a refit."""

import argparse
import warnings
from pathlib import Path

import numpy as np
from joblib import Parallel, delayed
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.neural_network import MLPClassifier
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import StandardScaler

FOLDS = 5
MEMBERS = 3


def train(x: np.ndarray, label: np.ndarray, seed: int) -> Pipeline:
    """Stopped by the training loss: scikit-learn's early stopping looks at the accuracy."""
    warnings.simplefilter("ignore", ConvergenceWarning)
    network = MLPClassifier(
        (32, 32, 32),
        batch_size=int(np.clip(len(x) // 100, 256, 1024)),
        learning_rate_init=0.003,
        alpha=0.01,
        max_iter=30,
        n_iter_no_change=3,
        random_state=seed,
    )
    return make_pipeline(StandardScaler(), network).fit(x, label)


def logits(networks: list[Pipeline], x: np.ndarray, fold: np.ndarray) -> np.ndarray:
    total = np.zeros(len(x))
    for index, network in enumerate(networks):
        own = fold == index // MEMBERS
        score = network.predict_proba(x[own])[:, 1].astype(float).clip(1e-7, 1 - 1e-7)
        total[own] += np.log(score / (1 - score)) / MEMBERS
    return total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", type=Path, help="signal, background, yields and test, as .npz")
    parser.add_argument("out", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    given = np.load(args.samples)
    signal, background, test = (given[key].astype("f4") for key in ("signal", "background", "test"))
    x = np.concatenate([signal, background])
    label = np.arange(len(x)) < len(signal)
    random = np.random.default_rng(args.seed)
    fold = random.integers(FOLDS, size=len(x))
    networks = Parallel(n_jobs=-1)(
        delayed(train)(x[fold != i // MEMBERS], label[fold != i // MEMBERS], 100 * args.seed + i)
        for i in range(FOLDS * MEMBERS)
    )
    offset = np.log(len(signal) / len(background))
    held_out = logits(networks, x, fold) - offset
    tested = logits(networks, test, random.integers(FOLDS, size=len(test))) - offset

    def functions(logit: np.ndarray) -> np.ndarray:
        share = given["yields"][0] / given["yields"][1]
        return np.stack([logit, 1 / (1 + np.exp(-logit)), 1 / (share + np.exp(-logit))], axis=1)

    refit = LogisticRegression(C=1e4, solver="newton-cholesky").fit(functions(held_out), label)
    np.savez(
        args.out,
        raw=held_out,
        calibrated=refit.decision_function(functions(held_out)) - offset,
        test=refit.decision_function(functions(tested)) - offset,
    )


if __name__ == "__main__":
    main()
