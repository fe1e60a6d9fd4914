"""The dominant eigenvalue of a matrix, and the proportions that go with it."""

from typing import Literal

import numpy as np

from iobridge.errors import InputError

# Up to this size all eigenvalues cost less than an iterative solver does.
_SMALL = 200
# The iterative solver may restart at random; rounding keeps results the same from run to run.
_DIGITS = 12


def spectral_radius(matrix: np.ndarray) -> float:
    """The largest modulus among the eigenvalues."""
    return round(float(np.abs(_eigenpairs(matrix, "LM")[0]).max()), _DIGITS)


def perron_pair(matrix: np.ndarray) -> tuple[float, np.ndarray]:
    """The largest real eigenvalue, and its eigenvector as shares that add up to one."""
    values, vectors = _eigenpairs(matrix, "LR")
    at = int(values.real.argmax())
    vector = vectors[:, at].real
    if abs(values[at].imag) > 1e-9 or abs(vector.sum()) < 1e-9:
        raise InputError("The matrix has no dominant proportions. Check its negative entries.")
    return round(float(values[at].real), _DIGITS), (vector / vector.sum()).round(_DIGITS)


def _eigenpairs(matrix: np.ndarray, which: Literal["LM", "LR"]) -> tuple[np.ndarray, np.ndarray]:
    if not matrix.any():
        return np.zeros(1), np.ones((len(matrix), 1))
    if len(matrix) > _SMALL:
        from scipy.sparse.linalg import ArpackError, eigs

        try:
            return eigs(matrix, k=1, which=which, v0=np.ones(len(matrix)), maxiter=300)
        except ArpackError:
            pass
    return np.linalg.eig(matrix)
