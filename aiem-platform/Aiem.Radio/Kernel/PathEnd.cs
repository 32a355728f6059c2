using System.Numerics;

namespace Aiem.Radio.Kernel;

/// <summary>How the antennas at one end of some paths see the other end. The gains are power ratios.</summary>
internal struct PathEnd
{
    /// <summary>From boresight, positive to the right.</summary>
    public Vector<double> AngleDeg;
    public Vector<double> Co;
    public Vector<double> Cross;
}
