package main

import (
	"github.com/spf13/cobra"

	"example.org/etdgraph/cmd/etdgraph/internal/folder"
)

var operationTasks = []folder.Handler{backupTask, checkCall, reindexCall, migrateCall}

func (p *program) operationCommands() []*cobra.Command {
	return []*cobra.Command{p.backupCommand(), p.restoreCommand(), p.checkCommand(), p.reindexCommand(), p.migrateCommand()}
}
