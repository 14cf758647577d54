namespace Sales.Cli.Commands;

/// <summary>Gives a command an option for each of a query's parameters.</summary>
internal sealed class QueryInputs
{
    private readonly Dictionary<string, Option> _options = [];

    public QueryInputs(Command command, IEnumerable<QueryParameter> parameters)
    {
        foreach (QueryParameter parameter in parameters)
        {
            string name = $"--{parameter.Name}";
            command.Add(_options[parameter.Name] = parameter.ValueName is null
                ? Inputs.Switch(name, parameter.Description)
                : new Option<string[]>(name)
                {
                    Description = parameter.Description,
                    HelpName = parameter.ValueName,
                    Arity = ArgumentArity.OneOrMore,
                });
        }
    }

    public QueryArguments Read(ParseResult parsed) => new(name => _options.GetValueOrDefault(name) switch
    {
        Option<bool> flag when parsed.GetValue(flag) => ["true"],
        Option<string[]> values => parsed.GetValue(values) ?? [],
        _ => [],
    });
}
