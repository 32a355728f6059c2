using System.Numerics;
using System.Runtime.CompilerServices;
using static Aiem.Radio.Kernel.Lanes;

namespace Aiem.Radio.Kernel;

/// <summary>The <see cref="AntennaFigures"/> of as many antennas as a vector has lanes, a figure to a vector.</summary>
internal struct AntennaBlock
{
    public VectorLanes Up;
    public VectorLanes Forward;
    public VectorLanes Right;

    /// <summary>For a transmitter, what reaches an isotropic antenna one Earth radius along its boresight, after the victim's filter.</summary>
    public Vector<double> Strength;

    private Vector<double> coreEndDeg;
    private Vector<double> slopeAtOneDegree;
    private Vector<double> slopeEndDeg;
    private Vector<double> backLobe;
    private Vector<double> crossCeiling;
    private Vector<double> mainLobeExponent;
    private Vector<double> mainLobeEndDeg;
    private Vector<double> firstSidelobe;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int lane, in AntennaFigures antenna, double strength)
    {
        Up.Set(lane, antenna.Up);
        Forward.Set(lane, antenna.Forward);
        Right.Set(lane, antenna.Right);
        At(ref Strength, lane) = strength;
        At(ref coreEndDeg, lane) = antenna.CoreEndDeg;
        At(ref slopeAtOneDegree, lane) = antenna.SlopeAtOneDegree;
        At(ref slopeEndDeg, lane) = antenna.SlopeEndDeg;
        At(ref backLobe, lane) = antenna.BackLobe;
        At(ref crossCeiling, lane) = antenna.CrossCeiling;
        At(ref mainLobeExponent, lane) = antenna.MainLobeExponent;
        At(ref mainLobeEndDeg, lane) = antenna.MainLobeEndDeg;
        At(ref firstSidelobe, lane) = antenna.FirstSidelobe;
    }

    /// <summary>The gains of F.699, where 25 log φ is a division by φ² √φ. They are NaN on a step.</summary>
    /// <param name="wanted">A mask of the lanes whose result will be used.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void DishGains(ref PathEnd end, Vector<long> wanted)
    {
        var angleDeg = Vector.Abs(end.AngleDeg);
        var edgeDeg = Of(VectorScreen.EdgeDeg);
        var slope = slopeAtOneDegree / (angleDeg * angleDeg * Vector.SquareRoot(angleDeg));
        var gain = Vector.ConditionalSelect(Vector.LessThan(angleDeg, slopeEndDeg), slope, backLobe);
        var onStep = Near(angleDeg, slopeEndDeg, edgeDeg);
        if ((Vector.LessThan(angleDeg, coreEndDeg + edgeDeg) & wanted) != Vector<long>.Zero)
        {
            var inMainLobe = Vector.LessThan(angleDeg, mainLobeEndDeg);
            var mainLobe = Exp((mainLobeExponent * angleDeg * angleDeg) & Vector.AsVectorDouble(inMainLobe));
            gain = Vector.ConditionalSelect(
                Vector.LessThan(angleDeg, coreEndDeg),
                Vector.ConditionalSelect(inMainLobe, mainLobe, firstSidelobe),
                gain
            );
            onStep |= Near(angleDeg, coreEndDeg, edgeDeg) | Near(angleDeg, mainLobeEndDeg, edgeDeg);
        }

        end.Co = AtMost(gain, Of(1)) | Vector.AsVectorDouble(onStep);
        end.Cross = AtMost(end.Co, crossCeiling);
    }
}
