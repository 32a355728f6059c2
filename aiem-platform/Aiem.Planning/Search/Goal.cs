namespace Aiem.Planning.Search;

public enum Goal
{
    LeastCost,
    FewestResources,
}
