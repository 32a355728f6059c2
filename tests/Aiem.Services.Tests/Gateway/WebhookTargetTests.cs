using System.Net;
using Aiem.Gateway.Webhooks;

namespace Aiem.Services.Tests.Gateway;

/// <summary>Pure functions: nothing here looks a name up or opens a connection.</summary>
public class WebhookTargetTests
{
    [Theory]
    [InlineData(
        false,
        "0.0.0.0 10.0.0.1 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.1 169.254.1.1 172.16.0.0 172.31.255.255 192.168.0.1"
    )]
    [InlineData(false, "192.0.0.8 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255")]
    [InlineData(
        false,
        ":: ::1 fe80::1 fc00::1 fd12::1 ff02::1 ::ffff:10.0.0.1 ::ffff:127.0.0.1 ::10.0.0.1 64:ff9b::10.0.0.1 2002:a00:1::1 2001::1"
    )]
    [InlineData(true, "9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 169.255.0.0 223.255.255.255")]
    [InlineData(true, "2600::1 2a00::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1")]
    public void Only_globally_reachable_addresses_are_public(bool expected, string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.Equal(expected, Targets.IsPublic(IPAddress.Parse(address))));

    [Theory]
    [InlineData(
        false,
        "localhost LOCALHOST. a.localhost 127.1 2130706433 0x7f.0.0.1 0177.0.0.1 [::1] [fe80::1%25eth0] [::ffff:7f00:1] 10.0.0.1:8443"
    )]
    [InlineData(true, "licensing.example notlocalhost 11.0.0.1 [2600::1]")]
    public void However_a_host_is_spelled_a_private_one_is_known(bool expected, string hosts) =>
        Assert.All(hosts.Split(' '), host => Assert.Equal(expected, Targets.MayBePublic(new($"https://{host}/hook"))));
}
