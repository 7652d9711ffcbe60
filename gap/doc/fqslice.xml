<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="fqslice">

<TitlePage>
<Title>fqslice</Title>
<Subtitle>Faster matrices over finite fields, for programs as they are</Subtitle>
</TitlePage>

<TableOfContents/>

<Body>
<Chapter><Heading>The fqslice package</Heading>

Once this package is loaded, &GAP;'s ordinary operations on matrices over fields of up to 65536 elements are faster.
Your programs need no other change. They get the same values and the same bases, stored in the same way and with the
same mutability.

<Example><![CDATA[
gap> LoadPackage("fqslice", false);
true
gap> a := RandomMat(1000, 300, GF(9)) * RandomMat(300, 1000, GF(9));;
gap> Length(NullspaceMat(a));
700
]]></Example>

<Section><Heading>What is faster</Heading>

The package takes compressed matrices, plain lists of compressed rows, and plain lists of lists. It has methods for the
following operations.

<List>
<Item>Products, powers and inverses.</Item>
<Item><C>RankMat</C>, <C>DeterminantMat</C>, <C>NullspaceMat</C>, <C>TriangulizedNullspaceMat</C>, <C>SolutionMat</C>,
<C>BaseMat</C>, <C>SemiEchelonMat</C> and <C>SemiEchelonMatTransformation</C>, each also in its <C>Destructive</C>
form.</Item>
<Item><C>TriangulizedMat</C> and <C>TriangulizeMat</C>.</Item>
<Item><C>CharacteristicPolynomial</C> and <C>MinimalPolynomial</C>, and the <C>Value</C> of a polynomial at a compressed
matrix.</Item>
<Item>The MeatAxe's <C>MTX.IsIrreducible</C>, <C>MTX.CompositionFactors</C>, <C>MTX.CollectedFactors</C>,
<C>MTX.BasisModuleHomomorphisms</C> and <C>MTX.BasisModuleEndomorphisms</C>. Each runs whole in one call, and the
modules that it returns serve the other <C>MTX</C> functions.</Item>
<Item>The MeatAxe's spinning, and its actions on submodules and quotients.</Item>
</List>

Whatever is built on these gains too, such as conjugates, <C>Order</C>, <C>PseudoRandom</C>, <C>BaseFixedSpace</C>,
<C>SumIntersectionMat</C> and <C>MTX.BasesCompositionSeries</C>.

<Example><![CDATA[
gap> pairs := Action(MathieuGroup(24), Combinations([1 .. 24], 2), OnSets);;
gap> factors := MTX.CollectedFactors(PermutationGModule(pairs, GF(2)));;
gap> List(factors, pair -> [MTX.Dimension(pair[1]), pair[2]]);
[ [ 1, 2 ], [ 11, 3 ], [ 11, 3 ], [ 44, 1 ], [ 44, 1 ], [ 120, 1 ] ]
]]></Example>
</Section>

<Section><Heading>What stays with &GAP;</Heading>

Each call converts its matrices and its result. So the package first looks at a matrix's size and at a few of its rows,
and passes it on to &GAP;'s own method if that would be faster. That is so for small matrices, and often for sparse
ones. The look takes about a tenth of a microsecond, or more for long rows. It cannot see a matrix's rank, so a dense
matrix of very low rank, or a very small submodule, can take longer than without the package.
<P/>

These also stay with &GAP;:

<List>
<Item>A vector times a matrix, and the factoring of polynomials.</Item>
<Item>An operation that may overwrite its matrix, if that has an immutable row. <C>TriangulizeMat</C> of a plain list is
exempt.</Item>
<Item>A module that was given no generators.</Item>
<Item>A matrix whose rows are stored in different ways, and a product of matrices that are compressed over different
fields or of which only one has compressed rows.</Item>
<Item>A linear system whose solution lies over a subfield, if the way that &GAP; would store it depends on &GAP;'s
steps. Up to version 4.15, that happens in characteristic 2 and over fields of more than 256 elements.</Item>
<Item>The polynomials of a compressed matrix, if you name a field for them that has more than 256 elements, or does not
contain the one that the matrix is compressed over. Matrices over <C>GF(2)</C> are exempt.</Item>
<Item>Matrix objects that are not lists of rows, larger fields, and rings that are not fields.</Item>
</List>
</Section>

<Section><Heading>What may differ</Heading>

<List>
<Item>The MeatAxe may choose other bases and make other random choices. Its answers are the same up to isomorphism.
<C>MTX.SpinnedBasis</C> gives the reduced echelon basis, and never changes its arguments.</Item>
<Item>A factor that <C>MTX.CompositionFactors</C> repeats has the same generators each time.</Item>
<Item>An operation whose name ends in <C>Destructive</C> may leave its arguments as they were. <C>TriangulizeMat</C> may
give its matrix new rows, and leave the old ones as they were.</Item>
<Item><C>MinimalPolynomial</C>, and so <C>Order</C>, draws no random numbers. A program that sets a seed may therefore
get other random numbers after those calls.</Item>
<Item>In characteristic 2, if the characteristic polynomial of a list of rows lies over a subfield, its coefficients may
be compressed over another field than &GAP; would choose.</Item>
</List>
</Section>

<Section><Heading>Interrupts, memory and workspaces</Heading>

Ctrl-C enters the break loop during a long call. After <C>return;</C> the call goes on, and after <C>quit;</C> it frees
its memory.
<P/>

A call keeps copies of its matrices outside &GAP;'s workspace, so the option <C>-o</C> does not limit them. If the
system has no memory for them, the call ends in an ordinary error. A saved workspace keeps the package and its settings.
It loads wherever the package is still installed.
</Section>

<Section><Heading>Settings</Heading>

<ManSection>
<Func Name="FqsliceSetEnabled" Arg="enabled"/>
<Func Name="FqsliceEnabled" Arg=""/>
<Description>
The package is on when it is loaded. After <C>FqsliceSetEnabled(false)</C>, &GAP;'s own methods do all the work, until
<C>FqsliceSetEnabled(true)</C>. The second function returns the setting. The functions for codes work either way.
</Description>
</ManSection>

<ManSection>
<Func Name="FqsliceSetThreads" Arg="threads"/>
<Func Name="FqsliceThreads" Arg=""/>
<Description>
These set and return the number of threads that a long call may use, which is 1 at first. The results do not depend on
it.
</Description>
</ManSection>
</Section>

<Section><Heading>Codes</Heading>

<ManSection>
<Func Name="FqsliceDistance" Arg="generators"/>
<Returns>a positive integer, or <K>infinity</K> if the code has no nonzero word</Returns>
<Description>
This is the minimum distance of the linear code that the rows of <A>generators</A> span. They need not be independent.
The time is exponential in the distance. For a code of the package GUAVA, pass its <C>GeneratorMat</C>.
<Example><![CDATA[
gap> hamming := [[1,0,1,0,1,0,1], [0,1,1,0,0,1,1], [0,0,0,1,1,1,1]] * Z(2);;
gap> FqsliceDistance(NullspaceMat(TransposedMat(hamming)));
3
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="FqsliceCSSDistance" Arg="hx, hz"/>
<Returns>a positive integer, or <K>infinity</K> if the code has no logical operator</Returns>
<Description>
This is the distance of the CSS quantum code with these two matrices of checks, which is the lesser of its two sides.
It is an error unless <A>hx</A> times the transpose of <A>hz</A> is zero. If the checks are sparse, give them as they
are and not in echelon form, since that makes the search far shorter.
<Example><![CDATA[
gap> FqsliceCSSDistance(hamming, hamming);
3
]]></Example>
</Description>
</ManSection>

<ManSection>
<InfoClass Name="InfoFqslice"/>
<Description>
After <C>SetInfoLevel(InfoFqslice, 1)</C>, a search for a distance prints its lower and upper bound whenever one of them
changes. Both are proved, so you keep them if you interrupt the search.
</Description>
</ManSection>
</Section>

</Chapter>
</Body>
</Book>
