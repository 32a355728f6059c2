namespace Aiem.Contracts;

/// <summary>A receiver's worst cases, with what is needed to draw them.</summary>
public sealed record ReceiverPicture
{
    public required Explanation Explanation { get; init; }

    public required PicturedEnd Victim { get; init; }

    /// <summary>One for each of the explanation's cases, in their order.</summary>
    public required IReadOnlyList<PicturedEnd> Interferers { get; init; }
}
