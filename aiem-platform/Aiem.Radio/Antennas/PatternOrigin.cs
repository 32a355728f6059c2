namespace Aiem.Radio.Antennas;

public enum PatternOrigin
{
    Missing,
    Named,
    Matched,
    Fallback,
}
