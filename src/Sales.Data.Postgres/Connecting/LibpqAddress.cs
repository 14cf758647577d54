using System.Text.RegularExpressions;

namespace Sales.Data.Postgres;

/// <summary>Splits the two forms of address that libpq takes into their parameters: a URL, and <c>host=db dbname=sales</c>.</summary>
internal static partial class LibpqAddress
{
    [GeneratedRegex(
        """
        ^\w+://
        ((?<user>[^:@/?]*) (:(?<password>[^@/?]*))? @)?
        ((\[(?<host>[0-9a-fA-F:.]+)\] | (?<host>[^:@/?,]*)) (:(?<port>[0-9]+) | (?<port>)) (, | (?=[/?]|\z)))+?
        (/(?<dbname>[^@/?]*))?
        (\?((?<name>[^=&@]+)=(?<value>[^&@]*)(&|\z))*)?\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Url { get; }

    // Npgsql's form is told apart by its semicolons or, where it has only one setting, by that being the database.
    [GeneratedRegex(
        @"^\s*((?<name>[a-z_]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>(\\.|[^\s;'\\])+))(\s+|\z))+\z", RegexOptions.ExplicitCapture)]
    private static partial Regex KeywordsAndValues { get; }

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape { get; }

    /// <summary>The parameters by name, or null if the text is in neither form.</summary>
    /// <exception cref="SalesException">It is a URL that cannot be read.</exception>
    public static Dictionary<string, string>? Read(string text)
    {
        if (SalesPostgres.IsUrl(text))
        {
            return ReadUrl(text);
        }

        if (KeywordsAndValues.Match(text) is not { Success: true } pairs || pairs.Groups["name"].Captures is [{ Value: "database" }])
        {
            return null;
        }

        Dictionary<string, string> parameters = [];
        Add(parameters, pairs, value => Escape.Replace(value, "$1"));
        return parameters;
    }

    private static Dictionary<string, string> ReadUrl(string text)
    {
        if (Url.Match(text) is not { Success: true } url)
        {
            throw new SalesException(
                "The PostgreSQL URL cannot be read.",
                "Write it as postgresql://user@host:5432/database. " +
                "Percent-encode any @, / or ? in a name or password, or give the password in PGPASSWORD.");
        }

        Dictionary<string, string> parameters = [];
        foreach (string part in (string[])["user", "password", "host", "port", "dbname"])
        {
            string value = string.Join(',', url.Groups[part].Captures.Select(capture => capture.Value));

            // A list of hosts with no ports leaves only commas, but a password may be just that.
            bool isGiven = part == "password" ? value != "" : value.Any(c => c != ',');
            if (isGiven)
            {
                parameters[part] = Uri.UnescapeDataString(value);
            }
        }

        Add(parameters, url, Uri.UnescapeDataString);
        return parameters;
    }

    private static void Add(Dictionary<string, string> parameters, Match match, Func<string, string> unescape)
    {
        foreach ((Capture name, Capture value) in match.Groups["name"].Captures.Zip(match.Groups["value"].Captures))
        {
            if (value.Length > 0)
            {
                parameters[name.Value] = unescape(value.Value);
            }
        }
    }
}
