namespace Aiem.Planning.Search;

/// <summary>A table of costs, as one of its two variables sees it.</summary>
/// <param name="Rows">For each of this variable's options, where the costs against the other's options start in the pool.</param>
internal readonly record struct Edge(int Id, int Other, int[] Rows);
