using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Aiem.EventStore.Events;

namespace Aiem.EventStore.Tests;

public class EventHashTests
{
    // The canonical forms are those that RFC 8785 prescribes, as ECMAScript's JSON.stringify prints them.
    [Theory]
    [InlineData("""{ "z": [true, null], "a": {"c": 1, "B": 2}, "hash": "x" }""", """{"a":{"B":2,"c":1},"type":"T","z":[true,null]}""")]
    [InlineData(
        """{"n": [4.50, 1E30, 2e-3, 1e-27, 0.00001, 1E-7, -0.0, 1e20, 333333333.33333329]}""",
        """{"n":[4.5,1e+30,0.002,1e-27,0.00001,1e-7,0,100000000000000000000,333333333.3333333],"type":"T"}"""
    )]
    [InlineData("""{"s": "\u20ac\u000F\u000a\"\\\/<\u00f3"}""", """{"s":"€\u000f\n\"\\/<ó","type":"T"}""")]
    public void It_is_SHA256_over_the_previous_hash_and_the_canonical_event(string stored, string canonical) =>
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes("abc" + canonical))),
            EventHash.Chain("abc", EventHash.Canonical("T", JsonDocument.Parse(stored).RootElement))
        );
}
