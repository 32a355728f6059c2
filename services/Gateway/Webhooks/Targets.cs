using System.Net;
using System.Net.Sockets;

namespace Aiem.Gateway.Webhooks;

/// <summary>Tells the Internet from all that lies behind the firewall, which a webhook must not be able to reach unasked.</summary>
public static class Targets
{
    // IANA's special-purpose ranges that are not globally reachable, with multicast and what is reserved.
    private static readonly IPNetwork[] NotPublic =
    [
        .. (
            "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 "
            + "192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 2001::/23 2001:db8::/32 2002::/16 3fff::/20"
        )
            .Split(' ')
            .Select(range => IPNetwork.Parse(range)),
    ];

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork TranslatedIPv4 = IPNetwork.Parse("64:ff9b::/96");

    public static bool IsPublic(IPAddress address) =>
        address.IsIPv4MappedToIPv6 || (address.AddressFamily is AddressFamily.InterNetworkV6 && TranslatedIPv4.Contains(address))
            ? IsPublic(new IPAddress(address.GetAddressBytes()[^4..]))
            : (address.AddressFamily is AddressFamily.InterNetwork || GlobalUnicast.Contains(address))
                && !NotPublic.Any(range => range.Contains(address));

    /// <summary>What can be told without looking a name up. The addresses that a name has are checked at each connection.</summary>
    public static bool MayBePublic(Uri url) =>
        url.IdnHost.TrimEnd('.') is var host
        && (
            IPAddress.TryParse(host, out var address)
                ? IsPublic(address)
                : !$".{host}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        );
}
