return await Sales.Cli.SalesTool.RunAsync(args);
