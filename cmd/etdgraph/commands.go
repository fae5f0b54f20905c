package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

// addCommands adds every command, in the groups that help shows.
func (p *program) addCommands(root *cobra.Command) {
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Take in and publish:", []*cobra.Command{p.serveCommand(), p.importCommand(), p.harvestCommand(), p.exportCommand(), p.queryCommand()}},
		{"Check and control:", []*cobra.Command{p.validateCommand(), p.templateCommand(), p.authorityCommand()}},
		{"Curate:", p.curationCommands()},
		{"Operate:", append(p.operationCommands(), p.tokenCommand())},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			root.AddCommand(cmd)
		}
	}
	root.AddCommand(p.versionCommand())
}

// sharedTasks are those that a server does for other commands on its folder.
func sharedTasks() []folder.Handler {
	return slices.Concat(
		[]folder.Handler{statusCall, importTask, exportTask},
		harvestTasks, validateTasks, queryTasks, templateTasks, authorityTasks,
		curationTasks, operationTasks, tokenTasks,
	)
}

// arguments checks how many arguments a command has, with -1 for no most.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usageError(cmd, fmt.Errorf("the form is: %s", cmd.UseLine()))
		}
		return nil
	}
}
