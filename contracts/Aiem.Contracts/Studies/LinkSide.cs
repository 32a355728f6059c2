namespace Aiem.Contracts;

/// <summary>Which of a link's two stations is meant.</summary>
public enum LinkSide
{
    A,
    B,
}
