namespace Aiem.Radio.Tests;

internal static class SharedData
{
    public static string PathOf(string relative)
    {
        Assert.SkipUnless(Repository.Shared(relative) is not null, Repository.SharedIsAbsent);
        return Repository.Shared(relative)!;
    }
}
