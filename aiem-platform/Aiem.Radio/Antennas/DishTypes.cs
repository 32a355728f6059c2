using System.Globalization;

namespace Aiem.Radio.Antennas;

/// <summary>
/// The worst case among some 2,300 parabolic antennas of five constructions, as an Argentine master's thesis of about 2014 fitted it:
/// ultra-high performance (U), high performance (A), standard (E), grid (G) and focal plane (F).
/// </summary>
public static class DishTypes
{
    public const string Prefix = "type-";

    // The type, the cut, the parameter, how far the printed figures can be trusted, and the trend's form and coefficients.
    private const string Table = """
        U hh Gmax printed logarithm 8.3982 7.888
        U hh phi3 uncertain power 37.035 -0.94
        U hh G1 corrected polynomial 3.9776 1.1487 -0.0146 0.00006
        U hh phiR printed power 59.684 -0.667
        U hh G30 corrected polynomial 7.8507 -0.118 0.0014 -0.000006
        U hh G90 printed polynomial -15.281 -0.019 0.0012 -0.00001
        U hh G120 printed polynomial -20.557 -0.0427 0.0019 -0.00001
        U hh G180 printed polynomial -29.247 0.3123 -0.0044 0.00001
        U vv Gmax printed logarithm 8.3982 7.888
        U vv phi3 uncertain power 42.542 -0.94
        U vv G1 printed polynomial 4.8325 0.9537 -0.0101 0.00003
        U vv phiR printed power 63.529 -0.686
        U vv G30 suspect polynomial 5.3561 -0.0028 0.00005 -0.000001
        U vv G90 printed polynomial -14.343 -0.2975 0.0048 -0.00002
        U vv G120 printed polynomial -21.311 0.0368 0.0003 -0.000006
        U vv G180 printed polynomial -27.731 0.179 -0.0025 0.000008
        U hv GXPD printed polynomial -6.3836 0.6704 -0.0066 0.00002
        U hv phiXPD printed polynomial 5.2906 -0.0169 0.00002 -0.0000004
        U hv G30 printed polynomial -8.5496 0.2216 -0.004 0.00002
        U hv G90 printed polynomial -33.207 0.3728 -0.0046 0.00001
        U hv G120 printed polynomial -31.69 0.255 -0.0027 0.000006
        U hv G180 printed polynomial -33.773 0.4808 -0.0063 0.00002
        U vh GXPD printed polynomial -6.3836 0.6704 -0.0066 0.00002
        U vh phiXPD printed polynomial 5.2906 -0.0169 0.00002 -0.0000004
        U vh G30 printed polynomial -10.388 0.2936 -0.0049 0.00002
        U vh G90 printed polynomial -33.207 0.3728 -0.0046 0.00001
        U vh G120 printed polynomial -32.664 0.3455 -0.0043 0.00001
        U vh G180 printed polynomial -30.779 0.2297 -0.0026 0.000006
        A hh Gmax printed logarithm 8.5084 6.5581
        A hh phi3 printed power 42.427 -0.932
        A hh G1 printed polynomial 15.827 0.6055 -0.0046 0.000008
        A hh phiR uncertain power 96.787 -0.686
        A hh G30 printed polynomial 11.385 -0.0812 0.001 -0.000004
        A hh G90 printed polynomial -6.9305 -0.0703 0.0014 -0.000007
        A hh G120 printed polynomial -11.727 -0.1566 0.0023 -0.00001
        A hh G180 printed polynomial -9.3877 -0.2498 0.0033 -0.00001
        A vv Gmax printed logarithm 8.5084 6.5581
        A vv phi3 printed power 31.938 -0.865
        A vv G1 printed polynomial 15.607 0.536 -0.0032 0.000002
        A vv phiR uncertain power 98.951 -0.69
        A vv G30 suspect polynomial 5.3561 -0.0028 0.00005 -0.000001
        A vv G90 printed polynomial -11.853 0.1502 -0.0012 0.000002
        A vv G120 printed polynomial -11.964 -0.1048 0.0005 -0.000001
        A vv G180 printed polynomial -10.154 -0.1205 0.00008 0.000002
        A hv GXPD printed polynomial -1.0532 0.5406 -0.0044 0.00001
        A hv phiXPD printed polynomial 9.997 -0.1284 0.0008 -0.000002
        A hv G30 printed polynomial -6.8001 0.1944 -0.002 0.000006
        A hv G90 printed polynomial -14.058 -0.0013 -0.0009 0.000006
        A hv G120 suspect polynomial -31.69 0.255 -0.0027 0.000006
        A hv G180 printed polynomial -14.126 -0.1519 0.0012 -0.000003
        A vh GXPD printed polynomial -1.031 0.619 -0.0057 0.00002
        A vh phiXPD printed polynomial 9.1611 -0.1198 0.0007 -0.000002
        A vh G30 printed polynomial -6.3404 0.1225 -0.0008 0.0000006
        A vh G90 printed polynomial -12.804 -0.0068 -0.0011 0.000007
        A vh G120 printed polynomial -11.94 -0.2267 0.0019 -0.000005
        A vh G180 printed polynomial -13.7 -0.1575 0.0012 -0.000003
        E hh Gmax printed logarithm 8.9336 5.2014
        E hh phi3 uncertain power 35.16 -0.897
        E hh G1 printed polynomial 15.168 0.4718 -0.0045 0.00001
        E hh phiR printed power 235.06 -0.883
        E hh G30 printed polynomial 9.5326 0.0027 -0.0009 0.000004
        E hh G90 printed polynomial 4.4626 0.1391 -0.0027 0.00001
        E hh G120 printed polynomial -0.9458 -0.0045 -0.0007 0.000003
        E hh G180 printed polynomial -1.1465 -0.1899 0.0034 -0.00002
        E vv Gmax printed logarithm 8.9336 5.2014
        E vv phi3 uncertain power 41.934 -0.96
        E vv G1 printed polynomial 7.8782 0.7114 -0.0064 0.00002
        E vv phiR uncertain power 200.63 -0.842
        E vv G30 suspect polynomial 5.3561 -0.0028 0.00005 -0.000001
        E vv G90 printed polynomial 4.6518 0.0552 -0.0006 -0.0000007
        E vv G120 printed polynomial -2.9134 0.0807 -0.002 0.000009
        E vv G180 printed polynomial -1.7014 -0.0758 0.0007 -0.000003
        E hv GXPD printed polynomial 8.7224 0.216 -0.0007 0
        E hv phiXPD printed power 699.41 -1.367
        E hv G30 printed polynomial -2.5713 0.0653 -0.0019 0.000007
        E hv G90 printed polynomial -6.1233 0.0073 -0.0006 0.000002
        E hv G120 printed polynomial -6.6618 0.0184 -0.0005 -0.00000009
        E hv G180 printed polynomial -8.3893 0.054 -0.0003 0.0000001
        E vh GXPD printed polynomial 8.1441 0.3239 -0.0013 0
        E vh phiXPD uncertain power 724.07 -1.355
        E vh G30 printed polynomial -2.5426 0.0497 -0.0011 0.000002
        E vh G90 printed polynomial -4.6585 -0.0888 0.0013 -0.000007
        E vh G120 printed polynomial -6.5692 -0.0095 0.0003 -0.000004
        E vh G180 printed polynomial -8.6157 0.0831 -0.0007 -0.0000009
        G hh Gmax printed logarithm 8.5322 7.1032
        G hh phi3 printed power 36.894 -0.976
        G hh G1 printed polynomial 0.5005 2.2332 -0.0939 0.0013
        G hh phiR uncertain power 150.48 -0.84
        G hh G30 printed polynomial 8.7938 -0.3946 0.0175 -0.0003
        G hh G90 printed polynomial -6.1614 1.6779 -0.0745 0.001
        G hh G120 corrected polynomial -7.4711 1.7313 -0.1001 0.0016
        G hh G180 printed polynomial -4.4538 1.4523 -0.0897 0.0015
        G vv Gmax printed logarithm 8.5322 7.1032
        G vv phi3 uncertain power 27.906 -0.88
        G vv G1 printed polynomial 3.0036 2.2826 -0.1037 0.0016
        G vv phiR printed power 176.84 -0.888
        G vv G30 printed polynomial 8.8255 -0.0823 -0.0097 0.00009
        G vv G90 printed polynomial 4.2707 0.3376 -0.025 0.0004
        G vv G120 printed polynomial 1.4799 0.5211 -0.0269 0.0003
        G vv G180 printed polynomial -0.9213 0.4463 -0.0267 0.0004
        G hv GXPD printed polynomial -18.605 3.4908 -0.1589 0.0023
        G hv phiXPD printed polynomial 188.14 -2.6353 -0.4154 0.0098
        G hv G30 printed polynomial -13.158 2.507 -0.1216 0.0016
        G hv G90 printed polynomial -11.375 1.9288 -0.086 0.001
        G hv G120 printed polynomial -13.221 2.6513 -0.1451 0.0021
        G hv G180 printed polynomial -12.82 2.5612 -0.1432 0.0022
        G vh GXPD printed polynomial -1.472 0.0119 0.0186 -0.0003
        G vh phiXPD printed polynomial 211.86 -12.71 0.1932 0
        G vh G30 printed polynomial -1.297 -0.0125 0.0048 -0.0003
        G vh G90 printed polynomial 0.192 0.1766 -0.0248 0.0004
        G vh G120 printed polynomial -0.0308 0.3074 -0.0444 0.0008
        G vh G180 printed polynomial -4.7806 0.5693 -0.0522 0.001
        F hh Gmax printed logarithm 8.7583 6.6058
        F hh phi3 printed power 32.847 -0.861
        F hh G1 printed polynomial 6.8323 0.6357 -0.0061 0.00002
        F hh phiR printed power 96.201 -0.716
        F hh G30 printed polynomial 3.6865 0.4363 -0.0067 0.00002
        F hh G90 printed polynomial -9.6952 0.5942 -0.0094 0.00004
        F hh G120 printed polynomial -15.949 0.5136 -0.0077 0.00003
        F hh G180 printed polynomial -16.3418 0.5822 -0.0099 0.00005
        F vv Gmax printed logarithm 8.7583 6.6058
        F vv phi3 uncertain power 25.746 -0.795
        F vv G1 printed polynomial 7.4596 0.6255 -0.0066 0.00002
        F vv phiR printed power 79.763 -0.681
        F vv G30 printed polynomial 8.0339 0.0098 -0.0011 0.000005
        F vv G90 printed polynomial -9.7625 0.6377 -0.0098 0.00004
        F vv G120 printed polynomial -18.537 0.7739 -0.0141 0.00007
        F vv G180 printed polynomial -19.764 1.0113 -0.0191 0.0001
        F hv GXPD printed polynomial -13.244 1.1486 -0.0133 0.00005
        F hv phiXPD printed polynomial 17.836 -0.5263 0.0062 -0.00002
        F hv G30 printed polynomial -15.33 1.024 -0.0191 0.00009
        F hv G90 printed polynomial -19.969 0.8028 -0.0148 0.00007
        F hv G120 printed polynomial -18.146 0.5726 -0.0101 0.00005
        F hv G180 printed polynomial -18.716 0.6487 -0.0119 0.00006
        F vh GXPD printed polynomial -13.244 1.1486 -0.0133 0.00005
        F vh phiXPD printed polynomial 17.836 -0.5263 0.0062 -0.00002
        F vh G30 printed polynomial -16.343 1.0912 -0.0202 0.0001
        F vh G90 printed polynomial -22.639 0.9474 -0.0169 0.00008
        F vh G120 printed polynomial -20.78 0.713 -0.0122 0.00005
        F vh G180 printed polynomial -21.35 0.7891 -0.0139 0.00007
        """;

    private static readonly ILookup<string, Trend> Trends = Table
        .Split('\n')
        .Select(row => row.Trim().Split(' '))
        .ToLookup(
            row => row[0],
            row => new Trend(row[1], row[2], Enum.Parse<TrendForm>(row[4], ignoreCase: true), [.. row[5..].Select(Number)])
            {
                Doubt = row[3] is "printed" ? null : row[3],
            }
        );

    public static IReadOnlyDictionary<string, DishFamily> ByLetter { get; } =
        new (string Letter, double LeastX, double MostX, double ReliableToX)[]
        {
            ("U", 12.975, 134.4, 81),
            ("A", 1.2975, 157, 81),
            ("E", 2.55, 155.7, 81),
            ("G", 2.1, 33.67, 33.67),
            ("F", 5.77, 126, 38),
        }.ToDictionary(
            type => type.Letter,
            type => new DishFamily(Prefix + type.Letter, type.LeastX, type.MostX, [.. Trends[type.Letter]])
            {
                ReliableToX = type.ReliableToX,
            }
        );

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
