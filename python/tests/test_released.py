"""Every public name that a release has promised. One is removed only with an upgrade step in the changelog."""

import fqslice as fq
import pytest

RELEASED = {
    fq: """GF Matrix Ring Subspace Zmod __version__ get_threads hstack identity kron matrix progress random read
        set_threads spin vstack zeros
        Factorization OrderError accelerate_galois block circulant from_packbits from_supports
        random_invertible Distance css_distance distance stabilizer_distance
        read_all Element Vector vector Module""",
    fq.Distance: "exact",
    fq.Ring: """characteristic degree generator is_field isa modulus order
        add inverse mul pow sub""",
    fq.Matrix: """T add_col_multiple add_row_multiple charpoly copy det evaluate first_nonzero howell_form inverse
        left_null_space minpoly null_space pivot pivot_rows pluq rank ring row_space row_weights rref scale scale_col
        scale_row shape solve swap_cols swap_rows to_galois to_sage to_scipy tolist write
        col col_weights eigenspaces factorize hadamard multiplicative_order over row supports to_packbits trace
        semi_echelon
        all any astype dtype ndim nonzero size sum""",
    fq.Vector: """T all any astype copy dtype hadamard ndim nonzero over ring scale shape size sum to_galois to_packbits
        to_sage to_scipy tolist write""",
    fq.Element: "ring to_galois to_sage",
    fq.Subspace: "actions basis copy dimension insert length reduce ring",
    fq.Module: """composition_factors dimension dual exterior_square generators homomorphisms is_irreducible isomorphism
        proper_submodule quotient radical ring socle submodule symmetric_square tensor""",
    fq.Factorization: "rank solve",
}


@pytest.mark.parametrize("owner", RELEASED, ids=lambda owner: owner.__name__)
def test_the_public_names_are_the_released_ones(owner):
    public = fq.__all__ if owner is fq else [name for name in dir(owner) if name[0] != "_"]
    assert sorted(public) == sorted(RELEASED[owner].split())
    assert all(hasattr(owner, name) for name in public)
