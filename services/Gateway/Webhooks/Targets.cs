using System.Net;
using System.Net.Sockets;

namespace Aiem.Gateway.Webhooks;

/// <summary>Tells the Internet from all that lies behind the firewall, which a webhook must not be able to reach unasked.</summary>
public static class Targets
{
    // IANA's special-purpose ranges that are not globally reachable, with multicast and what is reserved.
    private static readonly IPNetwork[] NotPublic =
    [
        IPNetwork.Parse("0.0.0.0/8"),
        IPNetwork.Parse("10.0.0.0/8"),
        IPNetwork.Parse("100.64.0.0/10"),
        IPNetwork.Parse("127.0.0.0/8"),
        IPNetwork.Parse("169.254.0.0/16"),
        IPNetwork.Parse("172.16.0.0/12"),
        IPNetwork.Parse("192.0.0.0/24"),
        IPNetwork.Parse("192.0.2.0/24"),
        IPNetwork.Parse("192.88.99.0/24"),
        IPNetwork.Parse("192.168.0.0/16"),
        IPNetwork.Parse("198.18.0.0/15"),
        IPNetwork.Parse("198.51.100.0/24"),
        IPNetwork.Parse("203.0.113.0/24"),
        IPNetwork.Parse("224.0.0.0/3"),
        IPNetwork.Parse("2001::/23"),
        IPNetwork.Parse("2001:db8::/32"),
        IPNetwork.Parse("2002::/16"),
        IPNetwork.Parse("3fff::/20"),
    ];

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork TranslatedIPv4 = IPNetwork.Parse("64:ff9b::/96");

    public static bool IsPublic(IPAddress address)
    {
        // These two forms carry an IPv4 address in their last four bytes.
        if (address.IsIPv4MappedToIPv6 || (address.AddressFamily is AddressFamily.InterNetworkV6 && TranslatedIPv4.Contains(address)))
        {
            return IsPublic(new IPAddress(address.GetAddressBytes()[^4..]));
        }

        if (address.AddressFamily is not AddressFamily.InterNetwork && !GlobalUnicast.Contains(address))
        {
            return false;
        }

        return !NotPublic.Any(range => range.Contains(address));
    }

    /// <summary>What can be told without looking a name up. The addresses that a name has are checked at each connection.</summary>
    public static bool MayBePublic(Uri url)
    {
        var host = url.IdnHost.TrimEnd('.');
        if (IPAddress.TryParse(host, out var address))
        {
            return IsPublic(address);
        }

        return !$".{host}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
    }
}
