using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Hops;

/// <summary>What has been worked out about a station before its hop is made.</summary>
/// <param name="Mounting">Null under a method that takes no notice of heights.</param>
internal readonly record struct PreparedStation(Place Place, ResolvedPattern Pattern, Mounting? Mounting);
