namespace Sales.Cli.Commands;

/// <summary>Gives a command an option for each of a query's parameters.</summary>
internal sealed class QueryInputs
{
    private readonly Dictionary<string, Option> _options = [];

    public QueryInputs(Command command, IEnumerable<QueryParameter> parameters)
    {
        foreach (QueryParameter parameter in parameters)
        {
            Option option = OptionFor(parameter);
            _options[parameter.Name] = option;
            command.Add(option);
        }
    }

    public QueryArguments Read(ParseResult parsed) => new(name => _options.GetValueOrDefault(name) switch
    {
        Option<bool> flag when parsed.GetValue(flag) => ["true"],
        Option<string[]> values => parsed.GetValue(values) ?? [],
        _ => [],
    });

    private static Option OptionFor(QueryParameter parameter)
    {
        string name = $"--{parameter.Name}";
        if (parameter.ValueName is null)
        {
            return Inputs.Switch(name, parameter.Description);
        }

        return new Option<string[]>(name)
        {
            Description = parameter.Description,
            HelpName = parameter.ValueName,
            Arity = ArgumentArity.OneOrMore,
        };
    }
}
