_hintread() {
	local word=${COMP_WORDS[COMP_CWORD]}
	COMPREPLY=()
	case ${COMP_WORDS[COMP_CWORD - 1]} in
	--zoom) mapfile -t COMPREPLY < <(compgen -W '50 75 100 125 150 200' -- "$word") ;;
	--template) ;;
	*)
		if [[ $word == -* ]]; then
			mapfile -t COMPREPLY < <(compgen -W '--dark --light --zoom --actual-size --scroll --home --template
				--editor --forward --allow --no-reload --auto-reload --version --help' -- "$word")
		else
			compopt -o default
		fi
		;;
	esac
}
complete -F _hintread hintread
