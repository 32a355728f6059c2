namespace Aiem.Planner.Register;

public sealed record LinkNews(Link? Before, Link After, string? Plan, long Position);
