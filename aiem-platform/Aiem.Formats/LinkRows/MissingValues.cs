using Aiem.Formats.Cells;

namespace Aiem.Formats.LinkRows;

/// <summary>What people type in a cell to say that they have nothing to put there.</summary>
internal static class MissingValues
{
    private static readonly HashSet<string> Keys =
    [
        .. "0 xx xxx na nd nil null nan none unknown notknown notapplicable notavailable nodata unassigned tba tbc tbd pending".Split(' '),
        .. "sd sn nc ninguno ninguna desconocido desconocida sindato sindatos sinasignar sintitular sininformacion".Split(' '),
        .. "noaplica nocorresponde nodisponible pendiente adefinir pordefinir".Split(' '),
    ];

    public static bool IsMarker(string text) => !text.Any(char.IsLetterOrDigit) || Keys.Contains(Headings.Key(text));
}
