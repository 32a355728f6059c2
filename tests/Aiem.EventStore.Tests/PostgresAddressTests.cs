using Aiem.EventStore.Setup;

namespace Aiem.EventStore.Tests;

public class PostgresAddressTests
{
    [Theory]
    [InlineData("Host=db;Port=6543;Database=reg;Username=me;Password=p@ss")]
    [InlineData("postgresql://me:p%40ss@db:6543/reg?sslmode=verify-full")]
    public void Both_forms_of_address_are_understood(string text)
    {
        var address = PostgresAddress.Parse(text)!;

        Assert.Equal(("db", 6543, "reg", "me", "p@ss"), (address.Host, address.Port, address.Database, address.Username, address.Password));
    }

    [Theory]
    [InlineData("nonsense")]
    [InlineData("Database=reg")]
    [InlineData("Host=db;Port=many")]
    [InlineData("Host=db;Colour=red")]
    public void Anything_else_is_not(string text) => Assert.Null(PostgresAddress.Parse(text));
}
