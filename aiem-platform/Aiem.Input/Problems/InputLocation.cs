namespace Aiem.Input.Problems;

/// <summary>A place in the input.</summary>
/// <param name="Field">For programs: a JSON path such as <c>links[0].a</c>, or a cell such as <c>EnlNue!F4</c>.</param>
/// <param name="Description">For people: the file, the place, and what stands there.</param>
public readonly record struct InputLocation(string Field, string Description);
