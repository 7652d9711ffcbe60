// Small files in each format and dialect, with their matrices.
#ifndef TESTS_SUPPORT_SAMPLES_H
#define TESTS_SUPPORT_SAMPLES_H

#include "files.h"

typedef struct sample {
    int ring;
    bool names_ring;
    const char *text, *matrix;
} sample;

static const sample samples[] = {
    {3, true, "matrix field=3 rows=2 cols=3\n102\n210\n", "1 0 2; 2 1 0"},
    {3, true, "# two rows\nmatrix noc=3 field=3 nor=2\n\n10 22\n10\n", "1 0 2; 2 1 0"},
    {5, true, "MeatAxeFileInfo := \"matrix field=5 rows=1 cols=2\";\n43\n", "4 3"},
    {25, true, "matrix field=25 rows=2 cols=2\n24 0\n5 13\n", "24 0; 5 13"},
    {2, true, " 1     2     2     3\n101 first\n011 second\n", "1 0 1; 0 1 1"},
    {4, true, "1 4 2 5\n01230\n32101\n", "0 1 2 3 0; 3 2 1 0 1"},
    {7, true, " 2     7     3     2\n2\n1\n2\n", "0 1; 1 0; 0 1"},
    {31, true, " 3    31     1     3\n30 0 17\n", "30 0 17"},
    {7, true, " 5     7     2     2\n-1 15\n-14 100000000000000000000000\n", "6 1; 0 5"},
    {65536, true, " 6 65536     1     2\n65535 256\n", "65535 256"},
    {3, false, "12     1     3     1\n2\n3\n1\n", "0 1 0; 0 0 1; 1 0 0"},
    {2, false, "permutation degree=2\n2 1\n", "0 1; 1 0"},
    {5, false, "%%MatrixMarket matrix coordinate integer general\n% note\n2 3 3\n1 1 -1\n2 3 4\n2 3 3\n",
     "4 0 0; 0 0 2"},
    {2, false, "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "0 1; 1 1"},
    {7, false, "%%MatrixMarket matrix array real general\n2 2\n1.0000000000000000e+00\n2.0\n30e-1\n-4\n", "1 3; 2 3"},
    {7, false, "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n", "0 6 5; 1 0 4; 2 3 0"},
    {7, true, "%%MatrixMarket matrix coordinate complex general\n% Field: GF(7)\n1 2 1\n1 2 3 -1\n", "0 0 3 6"},
    {8, true,
     "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2^3) PrimitiveP(x): x^3+x+1\n1 4 3\n1 1 0\n1 2 "
     "-1\n1 3 3\n",
     "1 0 3 0"},
    {3, false, "2 3 M\n1 2 -1\n2 3 36893488147419103232\n0 0 0\n", "0 2 0; 0 0 2"},
    {ZMOD(8), false, "1 -1 -7\n2 4 6\n", "1 7 1; 2 4 6"},
    {5, false, "1,2,3\n4,0,1\n", "1 2 3; 4 0 1"},
    {5, false, "x;y\n2;1\n3;4\n", "2 1; 3 4"},
    {2, false, "A check matrix\n\"1\",\"0\",\"1\"\nTRUE,false,TRUE\n", "1 0 1; 1 0 1"},
    {3, false, "1.000000000000000000e+00 2.000000000000000000e+00\n0.000000000000000000e+00 1.0e+00\n", "1 2; 0 1"},
    {9, false, "8 0 3\n", "8 0 3"},
    {3, false, "[[1, 0, 2],\n [2, 1, -1]]\n", "1 0 2; 2 1 2"},
    {3, false, "array([[1, 0],\n       [2, 1]], dtype=uint8)\n", "1 0; 2 1"},
    {3, false, "[1 0 2]\n[2 1 0]\n", "1 0 2; 2 1 0"},
    {9, true, "m := [ [ 0*Z(3), Z(3)^0, Z(3) ], # a row\n  [ Z(3^2), Z(3^2)^2, Z(9)*0 ] ];\n", "0 1 2; 3 4 0"},
    {5, true, "[ [ 1, 2 ],\n  [ 0, 1\\\n3 ] ] * Z(5)\n", "2 4; 0 1"},
    {7, true, "return [[1,-1]] * Z(7)^0;\n", "1 6"},
    {7, false, "integer-matrix rows=2 cols=3\n1 9\n -1 4 5\n6\n", "1 2 6; 4 5 6"},
    {125, true, " 3   125     2     3\n  0100124\n101  7120\n", "0 100 124; 101 7 120"},
    {3, false, ",a,b\n0,1,2\n1,0,1\n", "1 2; 0 1"},
    {4, false, ",0,1,2,3,4\n7,1,2,3,0,1\n9,0,1,1,1,3\n", "1 2 3 0 1; 0 1 1 1 3"},
    {3, false, "\"\",\"V1\",\"V2\"\n\"first row\",1,2\n\"second\",0,1\n", "1 2; 0 1"},
    {3, false, "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 0 1\n", "1 2; 0 1"},
    {4, false, "   0  1  2  3  4\n0  1  2  3  0  1\n1  0  1  1  1  3\n", "1 2 3 0 1; 0 1 1 1 3"},
    {3, false, "1021\n0112\n", "1 0 2 1; 0 1 1 2"},
    {9, false, "[80|21]\n[01|12]\n", "8 0 2 1; 0 1 1 2"},
    {3, false, "1 0 | 2\n0 1 | 1\n", "1 0 2; 0 1 1"},
    {3, false, " . . 2\n 1 .\\\n 1\n", "0 0 2; 1 0 1"},
    {9, true, "z = Z(9)\n z^1 z^2\n   .   2\n", "3 4; 0 2"},
    {9, false, "[2*z2 + 1 z2]\n[-z2 1]\n", "7 3; 6 1"},
    {8, false, "[$.1^3 $.1]\n[0 1]\n", "3 2; 0 1"},
    {4, false, "a,a+1\n1,a^2\n", "2 3; 1 3"},
    {5, false, "[1,0,2;3,4,-1]\n", "1 0 2; 3 4 4"},
    {5, false, "A = [1 0 2\n     3 4 1];\n", "1 0 2; 3 4 1"},
    {5, false, "{{1, 0}, {3, 4}}\n", "1 0; 3 4"},
    {5, true, "[Mod(1, 5), Mod(0, 5); Mod(3, 5), Mod(4, 5)]\n", "1 0; 3 4"},
    {5, true, "matrix(GF(5), 2, 3, [1, 0, 2, 3, 4, -1])\n", "1 0 2; 3 4 4"},
    {9, true, "matrix(GF(3^2, 'a'), [[a, 2], [1, a + 2]])\n", "3 2; 1 5"},
    {9, true, "GF([[8, 0],\n    [3, 1]], order=3^2)\n", "8 0; 3 1"},
    {2, true, "[3, 2, 2] Cyclic Linear Code over GF(2)\nGenerator matrix:\n[1 0 1]\n[0 1 1]\n", "1 0 1; 0 1 1"},
    {3, true, "NewVector(IsPlistVectorRep,GF(3),[ Z(3), 0*Z(3) ])\n", "2 0"},
    {ZMOD(8), true, "[ [ ZmodnZObj( 1, 8 ), ZmodnZObj( 6, 8 ) ] ]\n", "1 6"},
    {ZMOD(8), true, "matrix over Integers mod 8:\n[ [ 5, 2 ],\n  [ 4, 0 ] ]\n", "5 2; 4 0"},
    {2, true, "3 2\n2 2\n1 0 2\n2 1\n1 0\n0 0\n1 2\n1 3\n3 0\n", "1 0 1; 0 0 1"},
    {2, true, "# a code\n3 2\n2 2\n1 0 2\n2 1\n1\n\n1 2\n# rows\n1 3\n3\n", "1 0 1; 0 0 1"},
    {AES, true, "%%MatrixMarket matrix array integer general\n% Ring: GF(2^8) Modulus(x): x^8+x^4+x^3+x+1\n1 1\n83\n",
     "83"},
};

#endif
