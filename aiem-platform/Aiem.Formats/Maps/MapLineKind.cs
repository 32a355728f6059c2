namespace Aiem.Formats.Maps;

internal enum MapLineKind
{
    Link,
    InterferedLink,
    HarmfulPath,
}
