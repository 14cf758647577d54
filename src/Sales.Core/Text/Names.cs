using System.Globalization;
using System.Text.Json;

namespace Sales.Core;

/// <summary>The names that enum members go by in options and output: lower case, with hyphens.</summary>
internal static class Names
{
    public const string UnknownHour = "unknown";

    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string OfHour(int? hour) => hour?.ToString("00", CultureInfo.InvariantCulture) ?? UnknownHour;

    public static T Defined<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, $"That is no {typeof(T).Name}.");

    public static string ListOf<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Of));

    public static T? Find<T>(string name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(value => Of(value).Equals(name, StringComparison.OrdinalIgnoreCase)).Cast<T?>().FirstOrDefault();
}
