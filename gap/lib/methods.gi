# The methods that go ahead of GAP's own. Each passes on the matrices that it does not take.
CallFuncList(function()
    local install, anyFamily, matrix, mutable, polynomialBy, compressed;

    # The switch is part of the condition on the families. GAP remembers that, so a package that is off costs no time.
    install := function(operation, families, filters, method)
        local aheadOfGap;
        aheadOfGap := 200; # GAP's best methods for compressed matrices have ranks of about 100
        InstallOtherMethod(operation, "by fqslice", {found...} -> FQSLICE_ENABLED and CallFuncList(families, found),
                           filters, aheadOfGap, method);
        Add(FQSLICE_OPERATIONS, [operation, Length(filters)]);
    end;

    anyFamily := ReturnTrue;
    matrix := IsOrdinaryMatrix and IsFFECollColl;

    install(\*, IsIdenticalObj, [matrix, matrix], FQSLICE_product);
    install(\^, anyFamily, [matrix, IsPosInt], FQSLICE_power);
    install(InverseMutable, anyFamily, [matrix], FQSLICE_inverse_mutable);
    install(InverseSameMutability, anyFamily, [matrix], FQSLICE_inverse_same_mutability);
    # For other matrices, GAP makes the mutable inverse immutable.
    install(InverseImmutable, anyFamily, [matrix and Is8BitMatrixRep], FQSLICE_inverse_immutable);

    install(RankMat, anyFamily, [matrix], FQSLICE_rank);
    install(DeterminantMat, anyFamily, [matrix], FQSLICE_determinant);
    install(NullspaceMat, anyFamily, [matrix], FQSLICE_nullspace);
    install(TriangulizedNullspaceMat, anyFamily, [matrix], FQSLICE_triangulized_nullspace);
    install(TriangulizedMat, anyFamily, [matrix], FQSLICE_triangulized);
    install(BaseMat, anyFamily, [matrix], FQSLICE_base);
    install(SemiEchelonMat, anyFamily, [matrix], FQSLICE_semi_echelon);
    install(SolutionMat, IsCollsElms, [matrix, IsRowVector], FQSLICE_solution);

    mutable := matrix and IsMutable;
    install(RankMatDestructive, anyFamily, [mutable], FQSLICE_rank_destructive);
    install(DeterminantMatDestructive, anyFamily, [mutable], FQSLICE_determinant_destructive);
    install(NullspaceMatDestructive, anyFamily, [mutable], FQSLICE_nullspace_destructive);
    install(SemiEchelonMatDestructive, anyFamily, [mutable], FQSLICE_semi_echelon_destructive);
    install(SemiEchelonMatTransformationDestructive, anyFamily, [mutable], FQSLICE_transformation_destructive);
    install(TriangulizeMat, anyFamily, [mutable], FQSLICE_triangulize);

    # GAP multiplies a characteristic polynomial out of factors. In odd characteristic it stays over their field.
    polynomialBy := {findCoefficients, isProduct} -> function(field, mat, indeterminate)
        local coefficients;
        coefficients := findCoefficients(Size(field), mat);
        if IsIdenticalObj(coefficients, TRY_NEXT_METHOD) then
            TryNextMethod();
        fi;
        if not ForAll(mat, IsMutable) then
            ImmutableMatrix(field, mat); # as in GAP's method, this compresses immutable rows in place
        fi;
        if Is8BitMatrixRep(mat) or (isProduct and IsOddInt(Size(field)) and Size(field) <= 256) then
            ConvertToVectorRepNC(coefficients, Size(field));
        fi;
        return UnivariatePolynomialByCoefficients(ElementsFamily(FamilyObj(field)), coefficients, indeterminate);
    end;

    install(CharacteristicPolynomialMatrixNC, IsElmsCollsX, [IsField, matrix, IsPosInt],
            polynomialBy(FQSLICE_characteristic_polynomial, true));
    install(MinimalPolynomialMatrixNC, IsElmsCollsX, [IsField, matrix, IsPosInt],
            polynomialBy(FQSLICE_minimal_polynomial, false));

    for compressed in [matrix and IsGF2MatrixRep, matrix and Is8BitMatrixRep] do
        install(Value, anyFamily, [IsLaurentPolynomial, compressed, compressed], function(polynomial, mat, one)
            local coefficients, value;
            coefficients := CoefficientsOfLaurentPolynomial(polynomial);
            if Length(coefficients[1]) <= 2 or not (NrRows(one) = NrCols(one) and IsOne(one)) then
                TryNextMethod();
            fi;
            value := FQSLICE_evaluate([coefficients[1]], mat, one);
            if IsIdenticalObj(value, TRY_NEXT_METHOD) or coefficients[2] = 0 then
                return value;
            fi;
            return value * mat^coefficients[2];
        end);

        # Order ends with this test. GAP 4.12 unpacks the matrix for it, which takes far longer than our powers.
        if not CompareVersionNumbers(GAPInfo.Version, "4.15") then
            install(IsOne, anyFamily, [compressed], function(mat)
                local n;
                n := NrRows(mat);
                if n <> NrCols(mat) then
                    TryNextMethod();
                fi;
                return ForAll([1 .. n], i -> PositionNonZero(mat[i]) = i and PositionNonZero(mat[i], i) > n
                                             and IsOne(mat[i, i]));
            end);
        fi;
    od;
end, []);
