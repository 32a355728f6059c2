using System.Numerics;

namespace Aiem.Radio.Kernel;

/// <summary>What the candidates of one block deliver.</summary>
internal struct Estimate
{
    public Vector<double> PowersMw;
    public int Block;
}
