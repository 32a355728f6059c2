namespace Aiem.Radio.Tests;

public class LinkEndTests
{
    [Theory]
    [InlineData("N-1/a", "N-1", LinkSide.A)]
    [InlineData("Cerro b/b", "Cerro b", LinkSide.B)]
    public void A_name_is_a_link_and_a_side(string name, string linkId, LinkSide side)
    {
        Assert.Equal(new LinkEnd(linkId, side), LinkEnd.Parse(name));
        Assert.Equal(name, new LinkEnd(linkId, side).ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("N-1")]
    [InlineData("N-1/A")]
    [InlineData("N-1/c")]
    public void Any_other_text_is_no_end(string text)
    {
        Assert.False(LinkEnd.TryParse(text, out _));
        Assert.Throws<FormatException>(() => LinkEnd.Parse(text));
    }
}
