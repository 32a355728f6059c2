namespace Aiem.Input.Problems;

public sealed record Problem(string Field, string Message);
