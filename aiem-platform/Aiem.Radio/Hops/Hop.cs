namespace Aiem.Radio.Hops;

/// <summary>A link made ready for calculation under one method and one catalog of patterns.</summary>
public sealed class Hop
{
    internal Hop(Link link, double lengthKm, in PreparedStation a, in PreparedStation b)
    {
        Link = link;
        LengthKm = lengthKm;
        A = new(this, LinkSide.A, a, b.Place);
        B = new(this, LinkSide.B, b, a.Place);
        Ends = [A, B];
    }

    public Link Link { get; }

    public double LengthKm { get; }

    public Terminal A { get; }

    public Terminal B { get; }

    public IReadOnlyList<Terminal> Ends { get; }

    public IReadOnlyList<Terminal> Transmitters
    {
        get
        {
            if (!B.Transmits)
            {
                return [A];
            }

            if (!A.Transmits)
            {
                return [B];
            }

            return Ends;
        }
    }

    public IReadOnlyList<Terminal> Receivers
    {
        get
        {
            if (!B.Receives)
            {
                return [A];
            }

            if (!A.Receives)
            {
                return [B];
            }

            return Ends;
        }
    }
}
